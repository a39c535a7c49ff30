package dev.porcini.js.internal.graal.idl;

import com.oracle.truffle.js.runtime.JSRealm;
import com.oracle.truffle.js.runtime.JavaScriptRootNode;
import com.oracle.truffle.js.runtime.Strings;
import com.oracle.truffle.js.runtime.builtins.JSFunctionData;
import com.oracle.truffle.js.runtime.builtins.JSFunctionObject;
import com.oracle.truffle.js.runtime.objects.JSAttributes;
import com.oracle.truffle.js.runtime.objects.JSDynamicObject;
import com.oracle.truffle.js.runtime.objects.JSObject;
import com.oracle.truffle.js.runtime.objects.JSObjectUtil;
import com.oracle.truffle.js.runtime.objects.Undefined;

/**
 * One realm's namespace object, with the interface objects and prototypes in it. The generated subclass defines them,
 * and converts the arguments of each function, which it knows by number.
 */
public abstract class NamespaceBindings {
    protected static final int NO_SETTER = -1;

    /** What an interface inherits from. */
    protected enum Intrinsic {
        OBJECT,
        FUNCTION,
        ABSTRACT_MODULE_SOURCE
    }

    protected final JSRealm js;
    private final String namespaceName;
    private final JSObject namespace;
    private final JSFunctionObject[] constructors;
    private final JSObject[] prototypes;
    private final Promises promises;

    protected NamespaceBindings(JSRealm js, String namespaceName, int interfaceCount) {
        this.js = js;
        this.namespaceName = namespaceName;
        namespace = JSObjectUtil.createOrdinaryPrototypeObject(js);
        JSObjectUtil.putToStringTag(namespace, Strings.fromJavaString(namespaceName));
        constructors = new JSFunctionObject[interfaceCount];
        prototypes = new JSObject[interfaceCount];
        promises = new Promises(js);
    }

    /** Runs an operation, a setter or a constructor. A constructor's {@code self} is {@code new.target}. */
    protected abstract Object call(int function, Object self, Object[] arguments);

    /** Runs a getter. Glue code reads attributes in its hottest loops, so partial evaluation sees through these. */
    protected abstract Object get(int function, Object self);

    public final JSObject namespace() {
        return namespace;
    }

    public final JSObject prototype(int anInterface) {
        return prototypes[anInterface];
    }

    public final Promises promises() {
        return promises;
    }

    protected final JSFunctionObject constructor(int anInterface) {
        return constructors[anInterface];
    }

    /** The prototype of an object that {@code new} makes, which is a subclass's where there is one. */
    protected final JSDynamicObject prototypeFor(Object newTarget, int anInterface) {
        return Conversions.prototypeFromConstructor(newTarget, prototypes[anInterface]);
    }

    protected final void defineInterface(int anInterface, int function, String name, int length, Intrinsic parent) {
        JSDynamicObject parentConstructor = js.getFunctionPrototype();
        JSDynamicObject parentPrototype = js.getObjectPrototype();
        if (parent == Intrinsic.FUNCTION) {
            parentConstructor = js.getFunctionConstructor();
            parentPrototype = js.getFunctionPrototype();
        } else if (parent == Intrinsic.ABSTRACT_MODULE_SOURCE) {
            parentConstructor = js.getAbstractModuleSourceConstructor();
            parentPrototype = js.getAbstractModuleSourcePrototype();
        }
        String qualifiedName = namespaceName + "." + name;
        Member member = new Member(function, BindingRoot.Kind.CALL_WITHOUT_NEW, qualifiedName);
        JSFunctionObject constructor =
                Functions.create(js, Functions.describe(js, name, length, true, member), parentConstructor, member);
        JSObject prototype = JSObjectUtil.createOrdinaryPrototypeObject(js, parentPrototype);
        JSObjectUtil.putConstructorPrototypeProperty(constructor, prototype);
        JSObjectUtil.putConstructorProperty(prototype, constructor);
        JSObjectUtil.putToStringTag(prototype, Strings.fromJavaString(qualifiedName));
        JSObjectUtil.putDataProperty(
                namespace, Strings.fromJavaString(name), constructor, JSAttributes.getDefaultNotEnumerable());
        constructors[anInterface] = constructor;
        prototypes[anInterface] = prototype;
    }

    protected final void defineOperation(JSObject holder, int function, String name, int length) {
        JSFunctionObject operation = create(function, BindingRoot.Kind.OPERATION, name, length);
        JSObjectUtil.putDataProperty(holder, Strings.fromJavaString(name), operation, JSAttributes.getDefault());
    }

    protected final void defineAttribute(JSObject holder, int getter, int setter, String name) {
        JSObjectUtil.putBuiltinAccessorProperty(
                holder,
                Strings.fromJavaString(name),
                create(getter, BindingRoot.Kind.GETTER, "get " + name, 0),
                setter == NO_SETTER ? Undefined.instance : create(setter, BindingRoot.Kind.OPERATION, "set " + name, 1),
                JSAttributes.fromConfigurableEnumerable(true, true));
    }

    private JSFunctionObject create(int function, BindingRoot.Kind kind, String name, int length) {
        return Functions.create(js, name, length, new Member(function, kind, name));
    }

    private final class Member extends Functions.Body {
        private final int function;
        private final BindingRoot.Kind whenCalled;
        private final String name;

        Member(int function, BindingRoot.Kind whenCalled, String name) {
            this.function = function;
            this.whenCalled = whenCalled;
            this.name = name;
        }

        @Override
        protected JavaScriptRootNode createRoot(JSFunctionData.Target target) {
            BindingRoot.Kind kind = switch (target) {
                case Call -> whenCalled;
                case Construct -> BindingRoot.Kind.NEW;
                case ConstructNewTarget -> BindingRoot.Kind.NEW_WITH_TARGET;
            };
            return new BindingRoot(js, NamespaceBindings.this, function, kind, name);
        }
    }
}
