/** The JDK's HTTP clients. */
@NullMarked
package io.github.throwmatcher.internal.request.client.jdk;

import org.jspecify.annotations.NullMarked;
