package dev.porcini.wasm.internal.custom;

import dev.porcini.wasm.internal.binary.NameSection;
import dev.porcini.wasm.internal.syntax.ModuleException;
import dev.porcini.wasm.internal.validation.ValidModule;
import dev.porcini.wasm.internal.validation.ValidModule.CustomSection;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** An immutable set of checkers, by the name of their section. A section with no checker is passed over in silence. */
public final class CustomSections {
    /** The checkers of the sections that the specification, its proposals and the tool conventions define. */
    public static final CustomSections STANDARD = new CustomSections(Map.of());

    static final int MOST_WARNINGS = 3;

    private final Map<String, SectionChecker> added;

    private CustomSections(Map<String, SectionChecker> added) {
        this.added = added;
    }

    /** Adds a checker, which takes the place of any other for that name. */
    public CustomSections with(String name, SectionChecker checker) {
        Map<String, SectionChecker> more = new HashMap<>(added);
        more.put(name, checker);
        return new CustomSections(Map.copyOf(more));
    }

    /** Returns a module's first three warnings, and then one that says so if there are more. */
    public List<Warning> check(ValidModule module) {
        List<Warning> warnings = new ArrayList<>();
        Set<String> checked = new HashSet<>();
        for (CustomSection section : module.customSections()) {
            check(new SectionReader(module, section, warnings), section, checked);
            if (warnings.size() > MOST_WARNINGS) {
                int offset = warnings.removeLast().offset();
                warnings.add(new Warning(null, offset, "there were more warnings about custom sections"));
                break;
            }
        }
        return warnings;
    }

    private void check(SectionReader in, CustomSection section, Set<String> checked) {
        SectionChecker checker = added.get(section.name());
        try {
            if (checker != null) {
                checker.check(in);
            } else if (readStandard(section.name(), in)) {
                in.finish(in.end());
                if (!checked.add(section.name())) {
                    in.warn(section.start(), "repeated section");
                }
            }
        } catch (ModuleException fault) {
            in.warn(fault.offset(), fault.reason());
        } catch (RuntimeException failure) {
            in.warn("its checker failed: " + failure);
        }
    }

    /** Returns whether the name is a known one. */
    private static boolean readStandard(String name, SectionReader in) {
        switch (name) {
            case NameSection.NAME -> NameChecker.check(in);
            case "producers" -> ToolConventions.checkProducers(in);
            case "target_features" -> ToolConventions.checkTargetFeatures(in);
            case "dylink.0" -> ToolConventions.checkDynamicLinking(in);
            case "sourceMappingURL" -> in.skipName();
            default -> {
                HintKind kind = name.startsWith(HintKind.PREFIX) ? HintKind.ofSection(name) : null;
                if (kind == null) {
                    return false;
                }
                HintReader.read(kind, in);
            }
        }
        return true;
    }
}
