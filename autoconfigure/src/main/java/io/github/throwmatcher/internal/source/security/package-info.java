/** Denials and failed logins, which Spring Security turns into responses inside its own filters. */
@NullMarked
package io.github.throwmatcher.internal.source.security;

import org.jspecify.annotations.NullMarked;
