package dev.porcini.js.internal.graal.modules;

import dev.porcini.js.internal.graal.host.JsValues;
import dev.porcini.js.internal.graal.modules.LoadException.Code;
import dev.porcini.js.internal.url.PercentSet;
import dev.porcini.js.internal.url.Url;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Looks a specifier up in a package's {@code exports} or {@code imports}, by Node's "Resolution Algorithm Specification"
 * (https://nodejs.org/api/esm.html). A target is a path that starts with {@code ./}, or in {@code imports} also the
 * specifier of another package.
 */
final class PackageMap {
    private static final List<String> FORBIDDEN_SEGMENTS = List.of(".", "..", "node_modules");

    private final PackageJson manifest;
    private final List<String> conditions;

    PackageMap(PackageJson manifest, List<String> conditions) {
        this.manifest = manifest;
        this.conditions = conditions;
    }

    /** The target of {@code .} or of a subpath such as {@code ./feature}. */
    String exported(String packageName, Object exports, String subpath) throws LoadException {
        List<String> keys = JsValues.keys(exports);
        int subpaths = 0;
        for (String key : keys) {
            subpaths += key.startsWith(".") ? 1 : 0;
        }
        if (subpaths > 0 && subpaths < keys.size()) {
            throw new LoadException(
                    Code.ERR_INVALID_PACKAGE_CONFIG, "the exports of " + manifest.path() + " mix paths and conditions");
        }
        Optional<String> target =
                subpaths > 0 ? match(exports, subpath) : subpath.equals(".") ? choose(exports, null, false) : null;
        if (target == null || target.isEmpty()) {
            boolean forNode = !conditions.contains("node") && hasCondition(exports, "node");
            throw new LoadException(
                    Code.ERR_PACKAGE_PATH_NOT_EXPORTED,
                    "package '" + packageName + "' exports no '" + subpath + "' for the conditions "
                            + String.join(", ", conditions)
                            + (forNode ? "; it has exports for Node, which " + NodeAdvice.PLATFORM + " selects" : ""));
        }
        return target.get();
    }

    /** The target of a specifier that starts with {@code #}. */
    String imported(String specifier) throws LoadException {
        Object imports = manifest.object("imports");
        Optional<String> target = imports == null ? null : match(imports, specifier);
        if (target == null || target.isEmpty()) {
            throw new LoadException(
                    Code.ERR_PACKAGE_IMPORT_NOT_DEFINED, "the imports of " + manifest.path() + " do not define it");
        }
        return target.get();
    }

    /** Looks a key up exactly, or else by the most specific pattern. */
    @SuppressWarnings("NullableOptional") // As in choose.
    private @Nullable Optional<String> match(Object map, String key) throws LoadException {
        boolean isImport = key.startsWith("#");
        Object exact = key.contains("*") ? null : JsValues.getOwn(map, key);
        if (exact != null) {
            return choose(exact, null, isImport);
        }
        String best = null;
        for (String pattern : JsValues.keys(map)) {
            if (fits(pattern, key) && (best == null || isMoreSpecific(pattern, best))) {
                best = pattern;
            }
        }
        if (best == null) {
            return null;
        }
        int star = best.indexOf('*');
        return choose(
                JsValues.get(map, best), key.substring(star, key.length() - (best.length() - star - 1)), isImport);
    }

    private static boolean fits(String pattern, String key) {
        int star = pattern.indexOf('*');
        return star >= 0
                && star == pattern.lastIndexOf('*')
                && key.length() >= pattern.length()
                && key.startsWith(pattern.substring(0, star))
                && key.endsWith(pattern.substring(star + 1));
    }

    private static boolean isMoreSpecific(String pattern, String other) {
        int order = Integer.compare(pattern.indexOf('*'), other.indexOf('*'));
        return order > 0 || (order == 0 && pattern.length() > other.length());
    }

    /** Empty where the package excludes the specifier, which ends the search, and null where no condition holds. */
    @SuppressWarnings("NullableOptional") // The algorithm's null and undefined.
    private @Nullable Optional<String> choose(Object choice, @Nullable String wildcard, boolean isImport)
            throws LoadException {
        if (JsValues.isString(choice)) {
            return Optional.of(checked(JsValues.string(choice), wildcard, isImport));
        } else if (choice.equals(JsValues.NULL)) {
            return Optional.empty();
        } else if (!JsValues.isObject(choice)) {
            throw invalidTarget(JsValues.string(choice), "is not a string");
        }
        List<Object> alternatives = JsValues.elements(choice);
        if (alternatives != null) {
            return firstValid(alternatives, wildcard, isImport);
        }
        for (String key : JsValues.keys(choice)) {
            if (!key.isEmpty() && key.chars().allMatch(Character::isDigit)) {
                throw new LoadException(
                        Code.ERR_INVALID_PACKAGE_CONFIG,
                        manifest.path() + " has the number " + key + " as a condition");
            }
            Optional<String> target =
                    conditions.contains(key) ? choose(JsValues.get(choice, key), wildcard, isImport) : null;
            if (target != null) {
                return target;
            }
        }
        return null;
    }

    @SuppressWarnings("NullableOptional") // As in choose.
    private @Nullable Optional<String> firstValid(List<Object> choices, @Nullable String wildcard, boolean isImport)
            throws LoadException {
        boolean excluded = choices.isEmpty();
        LoadException invalid = null;
        for (Object choice : choices) {
            try {
                Optional<String> target = choose(choice, wildcard, isImport);
                if (target != null && target.isPresent()) {
                    return target;
                } else if (target != null) {
                    excluded = true;
                    invalid = null;
                }
            } catch (LoadException e) {
                if (LoadException.codeOf(e) != Code.ERR_INVALID_PACKAGE_TARGET) {
                    throw e;
                }
                invalid = e;
            }
        }
        if (invalid != null) {
            throw invalid;
        }
        return excluded ? Optional.empty() : null;
    }

    private String checked(String target, @Nullable String wildcard, boolean isImport) throws LoadException {
        if (!target.startsWith("./")) {
            if (!isImport || target.startsWith("../") || target.startsWith("/") || Url.parse(target, null) != null) {
                throw invalidTarget(target, "does not start with './'");
            }
        } else if (hasForbiddenSegment(target.substring(2))) {
            throw invalidTarget(target, "could lead outside the package");
        } else if (wildcard != null && hasForbiddenSegment(target.substring(2).replace("*", wildcard))) {
            throw new LoadException(
                    Code.ERR_INVALID_MODULE_SPECIFIER, "'" + wildcard + "' could lead outside the exports");
        }
        return wildcard == null ? target : target.replace("*", wildcard);
    }

    /** A URL's parser decodes dots, takes a backslash for a slash, and drops tabs, line ends and final spaces. */
    private static boolean hasForbiddenSegment(String path) {
        for (String segment : path.replaceAll("[\t\n\r]", "").trim().split("[/\\\\?#]", -1)) {
            if (FORBIDDEN_SEGMENTS.contains(PercentSet.decode(segment).toLowerCase(Locale.ROOT))) {
                return true;
            }
        }
        return false;
    }

    private static boolean hasCondition(Object map, String condition) {
        for (String key : JsValues.keys(map)) {
            if (key.equals(condition) || hasCondition(JsValues.get(map, key), condition)) {
                return true;
            }
        }
        return false;
    }

    private LoadException invalidTarget(String target, String fault) {
        return new LoadException(
                Code.ERR_INVALID_PACKAGE_TARGET, "its target '" + target + "' in " + manifest.path() + " " + fault);
    }
}
