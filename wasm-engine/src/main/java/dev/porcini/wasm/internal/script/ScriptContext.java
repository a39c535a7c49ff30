package dev.porcini.wasm.internal.script;

import dev.porcini.wasm.internal.engine.Engine;
import java.util.function.Consumer;

/** What all the threads and included files of one script share. */
record ScriptContext(Engine engine, boolean checksMessages, Consumer<String> output, Report report) {}
