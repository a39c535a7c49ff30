package dev.porcini.wasm.internal.text;

import dev.porcini.wasm.internal.syntax.Features;

/**
 * How text is read.
 *
 * @param features decides the few points where versions of the grammar differ; the decoder refuses what is off
 * @param acceptsOldForms whether to take {@code get_local}, {@code anyfunc} and the other forms that early tools wrote
 */
public record TextOptions(Features features, boolean acceptsOldForms) {
    public static final TextOptions DEFAULT = new TextOptions(Features.ALL, true);
}
