/**
 * Resolves specifiers through {@code node_modules}, and loads ES modules and CommonJS as a bundler would. Every file is
 * reached through {@link dev.porcini.js.internal.graal.modules.ModuleFiles}.
 */
@NullMarked
package dev.porcini.js.internal.graal.modules;

import org.jspecify.annotations.NullMarked;
