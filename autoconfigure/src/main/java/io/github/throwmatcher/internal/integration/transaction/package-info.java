/** What runs when a transaction ends, and whose exceptions Spring only logs. */
@NullMarked
package io.github.throwmatcher.internal.integration.transaction;

import org.jspecify.annotations.NullMarked;
