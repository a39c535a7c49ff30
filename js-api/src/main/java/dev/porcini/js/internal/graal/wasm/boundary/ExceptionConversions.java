package dev.porcini.js.internal.graal.wasm.boundary;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.TruffleSafepoint;
import com.oracle.truffle.api.TruffleStackTrace;
import com.oracle.truffle.api.exception.AbstractTruffleException;
import com.oracle.truffle.api.interop.ExceptionType;
import com.oracle.truffle.api.interop.InteropLibrary;
import com.oracle.truffle.api.interop.UnsupportedMessageException;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.js.runtime.Errors;
import com.oracle.truffle.js.runtime.GraalJSException;
import com.oracle.truffle.js.runtime.JSErrorType;
import com.oracle.truffle.js.runtime.JSException;
import com.oracle.truffle.js.runtime.JSRuntime;
import com.oracle.truffle.js.runtime.Strings;
import com.oracle.truffle.js.runtime.objects.JSAttributes;
import com.oracle.truffle.js.runtime.objects.JSObject;
import com.oracle.truffle.js.runtime.objects.JSObjectUtil;
import dev.porcini.js.internal.graal.idl.Promises;
import dev.porcini.wasm.internal.runtime.StackRoom;
import dev.porcini.wasm.internal.runtime.WasmException;
import dev.porcini.wasm.internal.runtime.trap.LinkFailure;
import dev.porcini.wasm.internal.runtime.trap.ResourceException;
import dev.porcini.wasm.internal.runtime.trap.Trap;
import dev.porcini.wasm.internal.runtime.trap.TrapKind;
import dev.porcini.wasm.internal.syntax.ModuleException;
import dev.porcini.wasm.internal.syntax.types.FuncType;
import org.jspecify.annotations.Nullable;

/** Translates what is thrown, each way between the engine and JavaScript. */
public final class ExceptionConversions {
    private static volatile boolean isRehearsed;

    private ExceptionConversions() {}

    /**
     * Precedes a call of Wasm. Truffle interrupts the thread of a context that must stop, which is all that Wasm code
     * heeds, but JavaScript may have cleared the flag since its last safepoint.
     */
    public static void heedStop(@Nullable Node location) {
        TruffleSafepoint.pollHere(location);
    }

    /** Goes through the ways to fail once, for the reason that the engine's {@code Rehearsal} gives. */
    static void rehearse(WebAssemblyRealm realm) {
        if (!isRehearsed) {
            StackRoom.require();
            JSException error = withStack(Errors.createRangeErrorStackOverflow(new StackOverflowError(), null));
            var _ = TruffleStackTrace.getStackTrace(error);
            var _ = toWasm(realm, error);
            var _ = Promises.thrownValue(error);
            isRehearsed = true;
        }
    }

    /** What JavaScript catches for something that the engine threw. Anything unknown to both stays as it is. */
    @TruffleBoundary
    public static RuntimeException toJavaScript(WebAssemblyRealm realm, Throwable thrown) {
        if (thrown instanceof WasmException exception) {
            return unwrap(realm, exception);
        }
        realm.hasTrapped |= thrown instanceof Trap || thrown instanceof VirtualMachineError;
        if (thrown instanceof Trap trap) {
            if (trap.kind() == TrapKind.INTERRUPTED) {
                // Where the context was interrupted or cancelled, this throws what no script can catch.
                TruffleSafepoint.pollHere(null);
            }
            return withWasmFrames(
                    realm, JSException.create(JSErrorType.RuntimeError, thrown.getMessage(), thrown, null));
        }
        if (thrown instanceof StackOverflowError) {
            // With too little room this overflows again, and a call further out makes the error.
            StackRoom.require();
            return withWasmFrames(realm, Errors.createRangeErrorStackOverflow(thrown, null));
        }
        if (thrown instanceof ModuleException exception) {
            return compileError(exception);
        }
        if (thrown instanceof LinkFailure) {
            return JSException.create(JSErrorType.LinkError, thrown.getMessage());
        }
        if (thrown instanceof ResourceException) {
            return Errors.createRangeError(thrown.getMessage());
        }
        if (thrown instanceof OutOfMemoryError) {
            return Errors.createRangeError("out of memory: " + thrown.getMessage(), thrown, null);
        }
        return unchecked(thrown);
    }

    /** What Wasm sees of something that JavaScript threw. It can catch only a {@link WasmException}. */
    @TruffleBoundary
    public static RuntimeException toWasm(WebAssemblyRealm realm, AbstractTruffleException thrown) {
        if (!isCatchable(thrown)) {
            return thrown;
        }
        if (thrown instanceof JSException error) {
            // This is the last moment at which the Wasm frames are on the stack.
            withStack(error);
        }
        Object value = Promises.thrownValue(thrown);
        if (value instanceof ExceptionObject object) {
            return object.exception();
        }
        WasmException wrapped =
                new WasmException(realm.jsTag(), new @Nullable Object[] {ValueConversions.toAny(value)});
        wrapped.setWrapper(thrown);
        return wrapped;
    }

    public static JSException compileError(ModuleException cause) {
        JSException exception = withStack(JSException.create(JSErrorType.CompileError, cause.getMessage()));
        JSObjectUtil.defineDataProperty(
                (JSObject) exception.getErrorObject(),
                Strings.constant("offset"),
                cause.offset(),
                JSAttributes.getDefaultNotEnumerable());
        return exception;
    }

    @TruffleBoundary
    static JSException opaqueSignature(FuncType signature) {
        return Errors.createTypeError("a function of type " + signature
                + " cannot be called between WebAssembly and JavaScript, which has no v128 and no exnref");
    }

    /** Gives back an unchecked exception, or throws an error. */
    public static RuntimeException unchecked(Throwable thrown) {
        if (thrown instanceof Error error) {
            throw error;
        }
        return (RuntimeException) thrown;
    }

    /** Takes the stack now, which GraalJS would put off until a script catches the error. */
    private static JSException withStack(JSException error) {
        TruffleStackTrace.fillIn(error);
        return error;
    }

    private static JSException withWasmFrames(WebAssemblyRealm realm, JSException error) {
        StackTraces.showToHost(realm.js(), withStack(error));
        return error;
    }

    private static RuntimeException unwrap(WebAssemblyRealm realm, WasmException exception) {
        if (exception.wrapper() instanceof AbstractTruffleException original) {
            return original instanceof JSException error ? withWasmFrames(realm, error) : original;
        }
        return JSRuntime.getException(
                exception.tag() == realm.jsTag()
                        ? ValueConversions.referenceToJavaScript(
                                realm, exception.payload()[0])
                        : ExceptionObject.of(realm, exception));
    }

    /** A trap or a stack overflow stays out of Wasm's reach even after JavaScript has caught and rethrown it. */
    private static boolean isCatchable(AbstractTruffleException thrown) {
        if (thrown instanceof GraalJSException) {
            return !(thrown.getCause() instanceof Trap || thrown.getCause() instanceof VirtualMachineError);
        }
        try {
            ExceptionType type = InteropLibrary.getUncached().getExceptionType(thrown);
            return type != ExceptionType.EXIT && type != ExceptionType.INTERRUPT;
        } catch (UnsupportedMessageException e) {
            throw CompilerDirectives.shouldNotReachHere(e);
        }
    }
}
