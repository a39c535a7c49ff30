package dev.porcini.js.internal.graal.wasm.boundary;

import com.oracle.truffle.js.runtime.objects.JSDynamicObject;
import dev.porcini.js.internal.graal.idl.PlatformObject;
import dev.porcini.js.internal.graal.wasm.types.ReflectedTagType;
import dev.porcini.js.internal.graal.wasm.types.TagType;
import dev.porcini.js.internal.graal.wasm.types.TypeReflection;
import dev.porcini.js.internal.graal.wasm.types.ValueTypes;
import dev.porcini.js.internal.graal.wasm.types.WebAssemblyInterfaces;
import dev.porcini.wasm.internal.runtime.Tag;
import dev.porcini.wasm.internal.syntax.types.DefinedType;
import dev.porcini.wasm.internal.syntax.types.ValType;
import java.util.List;

/** {@code WebAssembly.Tag}. */
public final class TagObject extends PlatformObject {
    private final Tag tag;

    private TagObject(WebAssemblyRealm realm, JSDynamicObject prototype, Tag tag) {
        super(realm.js(), prototype);
        this.tag = tag;
        tag.setWrapper(this);
    }

    public static TagObject of(WebAssemblyRealm realm, Tag tag) {
        return tag.wrapper() instanceof TagObject known
                ? known
                : new TagObject(realm, realm.prototype(WebAssemblyInterfaces.TAG), tag);
    }

    public static TagObject construct(WebAssemblyRealm realm, JSDynamicObject prototype, TagType descriptor) {
        DefinedType type = ValueTypes.signature(
                descriptor.parameters(), List.of(), realm.engine().options());
        return new TagObject(realm, prototype, new Tag(type));
    }

    public Tag tag() {
        return tag;
    }

    List<ValType> parameters() {
        return tag.type().asFunc().params();
    }

    public ReflectedTagType type() {
        return TypeReflection.ofTag(parameters());
    }
}
