/** The JDK's HTTP clients. */
@NullMarked
package io.github.throwmatcher.internal.integration.jdkclient;

import org.jspecify.annotations.NullMarked;
