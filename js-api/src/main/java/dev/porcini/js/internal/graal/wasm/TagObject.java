package dev.porcini.js.internal.graal.wasm;

import com.oracle.truffle.js.runtime.objects.JSDynamicObject;
import dev.porcini.js.internal.graal.idl.PlatformObject;
import dev.porcini.wasm.internal.runtime.Tag;
import dev.porcini.wasm.internal.syntax.DefinedType;
import dev.porcini.wasm.internal.syntax.ValType;
import java.util.List;

/** {@code WebAssembly.Tag}. */
final class TagObject extends PlatformObject {
    private final Tag tag;

    private TagObject(WebAssemblyRealm realm, JSDynamicObject prototype, Tag tag) {
        super(realm.js(), prototype);
        this.tag = tag;
        tag.setWrapper(this);
    }

    static TagObject of(WebAssemblyRealm realm, Tag tag) {
        return tag.wrapper() instanceof TagObject known
                ? known
                : new TagObject(realm, realm.prototype(WebAssemblyInterfaces.TAG), tag);
    }

    static TagObject construct(WebAssemblyRealm realm, JSDynamicObject prototype, TagType descriptor) {
        DefinedType type = ValueTypes.signature(descriptor.parameters(), List.of(), realm.limits());
        return new TagObject(realm, prototype, new Tag(type));
    }

    Tag tag() {
        return tag;
    }

    List<ValType> parameters() {
        return tag.type().asFunc().params();
    }

    ReflectedTagType type() {
        return new ReflectedTagType(ValueTypes.reflect(parameters()));
    }
}
