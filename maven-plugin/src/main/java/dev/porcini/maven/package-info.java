/** The Maven plugin. Its goals and their parameters are its whole interface. */
@NullMarked
package dev.porcini.maven;

import org.jspecify.annotations.NullMarked;
