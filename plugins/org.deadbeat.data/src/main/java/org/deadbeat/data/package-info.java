/** Readers for text encodings, tables of numbers and MAT files, as people save them. */
@NullMarked
package org.deadbeat.data;

import org.jspecify.annotations.NullMarked;
