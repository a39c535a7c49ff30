package dev.porcini.js.internal.graal.modules;

import com.oracle.js.parser.ir.Module.ModuleRequest;
import com.oracle.truffle.api.strings.TruffleString;
import com.oracle.truffle.js.runtime.JSContext;
import com.oracle.truffle.js.runtime.Strings;
import dev.porcini.js.internal.graal.modules.LoadException.Code;
import java.lang.reflect.Field;
import java.util.AbstractSet;
import java.util.Iterator;
import java.util.Set;

/** The {@code with} clause of an import. ECMAScript has a host refuse an attribute that it does not know. */
final class ImportAttributes {
    private ImportAttributes() {}

    /** GraalJS drops an unknown attribute before a loader sees it, unless its set of known ones has every key. */
    static void reveal(JSContext context) {
        try {
            Field field = JSContext.class.getDeclaredField("supportedImportAttributes");
            field.setAccessible(true);
            field.set(context, new EveryKey(context.getSupportedImportAttributes()));
        } catch (ReflectiveOperationException _) {
            // Then unknown attributes are GraalJS's to judge.
        }
    }

    static boolean wantsJson(ModuleRequest request) throws LoadException {
        for (var attribute : request.attributes().entrySet()) {
            String value = Strings.toJavaString(attribute.getValue());
            if (!attribute.getKey().equals(Strings.TYPE)) {
                throw new LoadException(
                        Code.ERR_IMPORT_ATTRIBUTE_UNSUPPORTED,
                        "the attribute '" + attribute.getKey() + "' is not supported");
            } else if (!value.equals("json")) {
                throw new LoadException(
                        Code.ERR_IMPORT_ATTRIBUTE_UNSUPPORTED, "modules of type '" + value + "' are not supported");
            }
        }
        return !request.attributes().isEmpty();
    }

    private static final class EveryKey extends AbstractSet<TruffleString> {
        private final Set<TruffleString> known;

        EveryKey(Set<TruffleString> known) {
            this.known = known;
        }

        @Override
        public boolean contains(Object key) {
            return true;
        }

        @Override
        public Iterator<TruffleString> iterator() {
            return known.iterator();
        }

        @Override
        public int size() {
            return known.size();
        }
    }
}
