package dev.porcini.js.internal.graal.wasm.linking;

import com.oracle.truffle.js.runtime.builtins.JSArrayBuffer;
import com.oracle.truffle.js.runtime.objects.JSDynamicObject;
import dev.porcini.js.internal.graal.idl.BufferSource;
import dev.porcini.js.internal.graal.idl.PlatformObject;
import dev.porcini.js.internal.graal.wasm.boundary.WebAssemblyRealm;
import dev.porcini.js.internal.graal.wasm.builtins.CompileTimeImports;
import dev.porcini.js.internal.graal.wasm.types.ImportExportKind;
import dev.porcini.js.internal.graal.wasm.types.ModuleExportDescriptor;
import dev.porcini.js.internal.graal.wasm.types.ModuleImportDescriptor;
import dev.porcini.js.internal.graal.wasm.types.TypeReflection;
import dev.porcini.js.internal.graal.wasm.types.WebAssemblyCompileOptions;
import dev.porcini.wasm.internal.engine.CompiledModule;
import dev.porcini.wasm.internal.syntax.types.ExternKind;
import dev.porcini.wasm.internal.validation.ValidModule;
import dev.porcini.wasm.internal.validation.ValidModule.Export;
import dev.porcini.wasm.internal.validation.ValidModule.Import;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code WebAssembly.Module}. */
public final class ModuleObject extends PlatformObject {
    /** All of a module that belongs to no realm, and that other threads can therefore be sent. */
    public record Contents(
            CompiledModule compiled,
            CompileTimeImports compileTimeImports,
            @Nullable String url) {}

    private final Contents contents;

    public ModuleObject(WebAssemblyRealm realm, JSDynamicObject prototype, Contents contents) {
        super(realm.js(), prototype);
        this.contents = contents;
    }

    public static ModuleObject construct(
            WebAssemblyRealm realm, JSDynamicObject prototype, BufferSource bytes, WebAssemblyCompileOptions options) {
        return new Compilation(realm, bytes.copy(), options, null).run(prototype);
    }

    public static List<ModuleImportDescriptor> imports(WebAssemblyRealm realm, ModuleObject object) {
        List<ModuleImportDescriptor> descriptors = new ArrayList<>();
        for (Import wanted : object.openImports()) {
            descriptors.add(new ModuleImportDescriptor(
                    wanted.module(),
                    wanted.name(),
                    reflect(wanted.type().kind()),
                    TypeReflection.toJavaScript(realm.js(), wanted.type())));
        }
        return descriptors;
    }

    public static List<ModuleExportDescriptor> exports(WebAssemblyRealm realm, ModuleObject object) {
        List<ModuleExportDescriptor> descriptors = new ArrayList<>();
        for (Export export : object.module().exports()) {
            Object type =
                    TypeReflection.toJavaScript(realm.js(), object.module().typeOf(export));
            descriptors.add(new ModuleExportDescriptor(export.name(), reflect(export.kind()), type));
        }
        return descriptors;
    }

    public static List<Object> customSections(WebAssemblyRealm realm, ModuleObject object, String name) {
        List<Object> buffers = new ArrayList<>();
        for (ValidModule.CustomSection section : object.module().customSections()) {
            if (section.name().equals(name)) {
                byte[] copy = Arrays.copyOfRange(object.module().bytes(), section.start(), section.end());
                buffers.add(JSArrayBuffer.createArrayBuffer(realm.js().getContext(), realm.js(), copy));
            }
        }
        return buffers;
    }

    public Contents contents() {
        return contents;
    }

    public ValidModule module() {
        return contents.compiled().module();
    }

    /** The imports that the compile options do not provide. */
    public List<Import> openImports() {
        List<Import> open = new ArrayList<>();
        for (Import wanted : module().imports()) {
            if (!contents.compileTimeImports().provides(wanted)) {
                open.add(wanted);
            }
        }
        return open;
    }

    private static ImportExportKind reflect(ExternKind kind) {
        return switch (kind) {
            case FUNCTION -> ImportExportKind.FUNCTION;
            case TABLE -> ImportExportKind.TABLE;
            case MEMORY -> ImportExportKind.MEMORY;
            case GLOBAL -> ImportExportKind.GLOBAL;
            case TAG -> ImportExportKind.TAG;
        };
    }
}
