/** A small order service. */
@NullMarked
package com.example.shop;

import org.jspecify.annotations.NullMarked;
