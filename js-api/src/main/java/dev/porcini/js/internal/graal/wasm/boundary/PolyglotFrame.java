package dev.porcini.js.internal.graal.wasm.boundary;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.TruffleStackTraceElement;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.RootNode;
import com.oracle.truffle.api.source.Source;
import com.oracle.truffle.api.source.SourceSection;
import com.oracle.truffle.js.lang.JavaScriptLanguage;
import dev.porcini.wasm.internal.engine.JavaTraces;
import dev.porcini.wasm.internal.engine.WasmFrame;

/** Stands for a Wasm frame in a {@code PolyglotException}'s trace, which has only root nodes. It never runs. */
final class PolyglotFrame extends RootNode {
    private final WasmFrame wasm;

    private PolyglotFrame(JavaScriptLanguage language, WasmFrame wasm) {
        super(language);
        this.wasm = wasm;
    }

    static TruffleStackTraceElement of(JavaScriptLanguage language, WasmFrame wasm) {
        PolyglotFrame root = new PolyglotFrame(language, wasm);
        return TruffleStackTraceElement.create(root, root.getCallTarget(), null);
    }

    @Override
    public String getName() {
        StackTraceElement shown = JavaTraces.describe(wasm);
        return shown.getClassName() + "." + shown.getMethodName();
    }

    @Override
    public SourceSection getSourceSection() {
        StackTraceElement shown = JavaTraces.describe(wasm);
        return Source.newBuilder(JavaScriptLanguage.ID, "", shown.getFileName())
                .content(Source.CONTENT_NONE)
                .build()
                .createSection(Math.max(1, shown.getLineNumber()));
    }

    @Override
    public boolean isInternal() {
        return false;
    }

    @Override
    protected boolean isInstrumentable() {
        return false;
    }

    @Override
    public Object execute(VirtualFrame frame) {
        throw CompilerDirectives.shouldNotReachHere();
    }
}
