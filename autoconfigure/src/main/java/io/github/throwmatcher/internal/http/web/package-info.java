/** What a request's record needs from spring-web, which an application may lack. */
@NullMarked
package io.github.throwmatcher.internal.http.web;

import org.jspecify.annotations.NullMarked;
