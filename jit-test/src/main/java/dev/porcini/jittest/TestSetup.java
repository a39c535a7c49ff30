package dev.porcini.jittest;

import dev.porcini.js.internal.graal.host.JsValues;
import dev.porcini.js.internal.graal.host.RealmHost;
import dev.porcini.shell.session.JsProgram;
import dev.porcini.shell.session.Session;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;

/** Gives a new session the globals and the scripts that a test expects to find. */
record TestSetup(Session session, TestRun.Ready test, boolean ignoresMessages) {
    private static final JsProgram IGNORE_MESSAGES = resource("ignore-messages.js");

    void run() {
        Path folder = test.file().toAbsolutePath().resolveSibling("");
        TestLibrary library = test.library();
        session.host().perform(call -> {
            defineGlobals(call.host(), folder);
            return null;
        });
        for (Path script : library.prelude()) {
            load(script);
        }
        for (String name : test.directives().includes) {
            // In SpiderMonkey's tree a test may have the name of the script that it includes.
            Path beside = folder.resolve(name);
            load(!library.hasPrologue() && Files.exists(beside) ? beside : library.file(name));
        }
        for (String name : test.directives().localIncludes) {
            load(folder.resolve(name));
        }
    }

    private void load(Path script) {
        session.run(JsProgram.read(script.toString()));
        if (ignoresMessages) {
            session.run(IGNORE_MESSAGES);
        }
    }

    private void defineGlobals(RealmHost host, Path folder) {
        TestLibrary library = test.library();
        String libdir = library.folder() + File.separator;
        JsValues.set(host.global(), "libdir", libdir);
        JsValues.set(host.global(), "scriptdir", folder + File.separator);
        if (library.hasPrologue()) {
            JsValues.set(host.global(), "platform", platform());
        } else if (!library.folder().equals(TestLibrary.builtIn())) {
            letLoadFallBack(host, libdir);
        }
    }

    /** Has {@code load(libdir + name)} find what {@code include: name} would. */
    private void letLoadFallBack(RealmHost host, String libdir) {
        Object load = JsValues.get(host.global(), "load");
        JsValues.set(host.global(), "load", JsValues.function(host, "load", call -> {
            Object[] files = new Object[call.count()];
            for (int i = 0; i < files.length; i++) {
                files[i] = JsValues.isString(call.get(i)) && call.string(i).startsWith(libdir)
                        ? test.library()
                                .file(call.string(i).substring(libdir.length()))
                                .toString()
                        : call.get(i);
            }
            return JsValues.call(load, files);
        }));
    }

    /** The system's name as Python has it. */
    private static String platform() {
        String system = System.getProperty("os.name").toLowerCase(Locale.ROOT);
        return system.startsWith("windows") ? "win32" : system.startsWith("mac") ? "darwin" : system;
    }

    private static JsProgram resource(String name) {
        try (InputStream in = Objects.requireNonNull(TestSetup.class.getResourceAsStream(name), name)) {
            return new JsProgram(
                    "porcini:" + name,
                    null,
                    new String(in.readAllBytes(), StandardCharsets.UTF_8),
                    JsProgram.Goal.SCRIPT);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
