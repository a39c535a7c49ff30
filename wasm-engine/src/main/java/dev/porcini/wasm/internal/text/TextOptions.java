package dev.porcini.wasm.internal.text;

import dev.porcini.wasm.internal.syntax.Features;

/**
 * How text is read.
 *
 * @param features decides the few points where versions of the grammar differ; the decoder refuses what is off
 * @param acceptsOldForms whether to take {@code get_local}, {@code anyfunc} and the other forms that early tools wrote
 * @param isLenient whether to take what Rust's {@code wat} crate takes beyond the grammar, and tests therefore have: flat
 *     instructions among folded operands, an import after a tag, {@code (module binary ...)}, and some mistakes that it
 *     leaves for the decoder to find
 */
public record TextOptions(Features features, boolean acceptsOldForms, boolean isLenient) {
    public static final TextOptions DEFAULT = new TextOptions(Features.ALL, true);
    public static final TextOptions LENIENT = new TextOptions(Features.ALL, true, true);

    public TextOptions(Features features, boolean acceptsOldForms) {
        this(features, acceptsOldForms, false);
    }
}
