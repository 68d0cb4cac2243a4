/** A small price service. */
@NullMarked
package com.example.prices;

import org.jspecify.annotations.NullMarked;
