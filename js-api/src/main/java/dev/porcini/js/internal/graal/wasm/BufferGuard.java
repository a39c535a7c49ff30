package dev.porcini.js.internal.graal.wasm;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.object.HiddenKey;
import com.oracle.truffle.js.nodes.cast.JSToIndexNode;
import com.oracle.truffle.js.nodes.function.JSFunctionCallNode;
import com.oracle.truffle.js.runtime.Errors;
import com.oracle.truffle.js.runtime.JSArguments;
import com.oracle.truffle.js.runtime.JSRealm;
import com.oracle.truffle.js.runtime.JavaScriptRootNode;
import com.oracle.truffle.js.runtime.Strings;
import com.oracle.truffle.js.runtime.builtins.JSArrayBufferObject;
import com.oracle.truffle.js.runtime.builtins.JSFunctionData;
import com.oracle.truffle.js.runtime.builtins.JSFunctionObject;
import com.oracle.truffle.js.runtime.objects.JSAttributes;
import com.oracle.truffle.js.runtime.objects.JSDynamicObject;
import com.oracle.truffle.js.runtime.objects.JSObjectUtil;
import com.oracle.truffle.js.runtime.objects.Undefined;
import dev.porcini.js.internal.graal.idl.Conversions;
import dev.porcini.js.internal.graal.idl.Functions;
import org.jspecify.annotations.Nullable;

/**
 * Stands in for a method that detaches or resizes buffers, and gives it the meaning that it has for a memory's buffer.
 * GraalJS has neither detach keys nor the host's hooks for resizing, so the methods themselves are replaced.
 */
final class BufferGuard extends Functions.Body {
    private static final HiddenKey OWNER = new HiddenKey("WebAssembly.Memory");

    private final JSFunctionObject original;
    private final boolean detaches;
    private final boolean isForShared;

    private BufferGuard(JSFunctionObject original, boolean detaches, boolean isForShared) {
        this.original = original;
        this.detaches = detaches;
        this.isForShared = isForShared;
    }

    static void install(JSRealm js) {
        guard(js, js.getArrayBufferPrototype(), "transfer", true);
        guard(js, js.getArrayBufferPrototype(), "transferToFixedLength", true);
        guard(js, js.getArrayBufferPrototype(), "resize", false);
        if (js.getContext().isOptionSharedArrayBuffer()) {
            guard(js, js.getSharedArrayBufferPrototype(), "grow", false);
        }
    }

    static void setOwner(JSArrayBufferObject buffer, MemoryObject owner) {
        JSObjectUtil.putHiddenProperty(buffer, OWNER, owner);
    }

    @TruffleBoundary
    static @Nullable MemoryObject ownerOf(Object value) {
        return value instanceof JSArrayBufferObject buffer
                ? (MemoryObject) JSObjectUtil.getHiddenProperty(buffer, OWNER)
                : null;
    }

    private static void guard(JSRealm js, JSDynamicObject prototype, String name, boolean detaches) {
        Object key = Strings.fromJavaString(name);
        // An older ECMAScript version has no such method.
        if (JSDynamicObject.getOrNull(prototype, key) instanceof JSFunctionObject original) {
            BufferGuard guard = new BufferGuard(original, detaches, !prototype.equals(js.getArrayBufferPrototype()));
            Object function =
                    Functions.create(js, name, original.getFunctionData().getLength(), guard);
            JSObjectUtil.defineDataProperty(prototype, key, function, JSAttributes.getDefaultNotEnumerable());
        }
    }

    @Override
    protected JavaScriptRootNode createRoot(JSFunctionData.Target target) {
        return new Root();
    }

    private final class Root extends JavaScriptRootNode {
        @Child
        private JSFunctionCallNode callOriginal = JSFunctionCallNode.createCall();

        @Child
        private JSToIndexNode toIndex = JSToIndexNode.create();

        Root() {
            super(original.getRealm().getContext().getLanguage());
        }

        @Override
        public Object execute(VirtualFrame frame) {
            Object self = JSArguments.getThisObject(frame.getArguments());
            Object[] arguments = JSArguments.extractUserArguments(frame.getArguments());
            MemoryObject owner = ownerOf(self);
            if (owner == null || isRefusedAnyway((JSArrayBufferObject) self)) {
                return callOriginal.executeCall(JSArguments.create(self, original, arguments));
            }
            long length = toIndex.executeLong(Conversions.argument(arguments, 0));
            if (detaches) {
                throw Errors.createTypeError("the buffer of a WebAssembly.Memory cannot be detached");
            }
            owner.resize((JSArrayBufferObject) self, length);
            return Undefined.instance;
        }

        private boolean isRefusedAnyway(JSArrayBufferObject buffer) {
            return buffer instanceof JSArrayBufferObject.Shared != isForShared || (!detaches && buffer.isFixedLength());
        }
    }
}
