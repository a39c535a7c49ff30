package dev.porcini.js.internal.url;

import java.lang.reflect.InvocationTargetException;
import java.net.IDN;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The standard's <a href="https://url.spec.whatwg.org/#concept-domain-to-ascii">domain to ASCII</a>. */
final class Idna {
    private static final String ICU_IDNA = "org.graalvm.shadowed.com.ibm.icu.text.IDNA";

    /** A URL is checked neither for hyphens nor for the lengths that DNS allows. */
    private static final Set<String> TOLERATED = Set.of(
            "EMPTY_LABEL", "LABEL_TOO_LONG", "DOMAIN_NAME_TOO_LONG", "LEADING_HYPHEN", "TRAILING_HYPHEN", "HYPHEN_3_4");

    private Idna() {}

    /** Null means that the domain is not valid. */
    static @Nullable String toAscii(String domain) {
        if (isAscii(domain)) {
            String lower = domain.toLowerCase(Locale.ROOT);
            if (!lower.startsWith("xn--") && !lower.contains(".xn--")) {
                return lower;
            }
        }
        try {
            return byUts46(domain);
        } catch (InvocationTargetException _) {
            // ICU refuses a label of more than a thousand characters with an exception.
            return null;
        } catch (ReflectiveOperationException _) {
            // On the module path, GraalJS's ICU is out of reach unless a flag exports it.
            return byIdna2003(domain);
        }
    }

    private static boolean isAscii(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) >= 0x80) {
                return false;
            }
        }
        return true;
    }

    private static @Nullable String byIdna2003(String domain) {
        try {
            return IDN.toASCII(domain, IDN.ALLOW_UNASSIGNED).toLowerCase(Locale.ROOT);
        } catch (IllegalArgumentException _) {
            return null;
        }
    }

    /** By reflection, since ICU's module exports its classes to GraalJS alone. */
    @SuppressWarnings("UnnecessaryStringBuilder") // The method takes one.
    private static @Nullable String byUts46(String domain) throws ReflectiveOperationException {
        Class<?> idna = Class.forName(ICU_IDNA);
        Class<?> infoType = Class.forName(ICU_IDNA + "$Info");
        int options = 0;
        for (String option : List.of("NONTRANSITIONAL_TO_ASCII", "CHECK_BIDI", "CHECK_CONTEXTJ")) {
            options |= idna.getField(option).getInt(null);
        }
        Object info = infoType.getConstructor().newInstance();
        Object processor = idna.getMethod("getUTS46Instance", int.class).invoke(null, options);
        Object ascii = idna.getMethod("nameToASCII", CharSequence.class, StringBuilder.class, infoType)
                .invoke(processor, domain, new StringBuilder(), info);
        Set<?> errors = (Set<?>) infoType.getMethod("getErrors").invoke(info);
        return errors.stream().map(String::valueOf).allMatch(TOLERATED::contains) ? ascii.toString() : null;
    }
}
