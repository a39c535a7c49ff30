package dev.porcini.wasm.internal.script;

import dev.porcini.wasm.internal.binary.QuotedName;
import dev.porcini.wasm.internal.engine.CompiledModule;
import dev.porcini.wasm.internal.runtime.External;
import dev.porcini.wasm.internal.runtime.Instance;
import dev.porcini.wasm.internal.runtime.trap.LinkFailure;
import dev.porcini.wasm.internal.validation.ValidModule;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The modules, instances and registrations that one thread of a script can see. */
final class Environment {
    final Bindings<CompiledModule> modules = new Bindings<>("module");
    final Bindings<Instance> instances = new Bindings<>("instance");
    final Bindings<Thread> threads = new Bindings<>("thread");

    private final Spectest spectest;
    private final Map<String, Instance> registered = new HashMap<>();
    private final List<Thread> started = new ArrayList<>();

    Environment(Spectest spectest) {
        this.spectest = spectest;
    }

    /** An environment for a new thread, which starts with nothing registered. */
    Environment forThread() {
        return new Environment(spectest);
    }

    void register(String name, Instance instance) {
        registered.put(name, instance);
    }

    Instance instantiate(CompiledModule module) {
        List<External> imports = new ArrayList<>();
        for (ValidModule.Import wanted : module.module().imports()) {
            Instance exporter = registered.get(wanted.module());
            External value = exporter != null
                    ? exporter.export(wanted.name())
                    : wanted.module().equals(Spectest.NAME) ? spectest.export(wanted.name()) : null;
            if (value == null) {
                throw new LinkFailure(
                        "unknown import " + new QuotedName(wanted.module()) + " " + new QuotedName(wanted.name()));
            }
            imports.add(value);
        }
        return module.instantiate(imports);
    }

    void addThread(@Nullable String id, Thread thread) {
        threads.bind(id, thread);
        started.add(thread);
    }

    /** Waits for every thread, so that the assertions of one that the script never waits for still count. */
    void joinThreads() {
        for (Thread thread : started) {
            Interpreter.join(thread);
        }
    }
}
