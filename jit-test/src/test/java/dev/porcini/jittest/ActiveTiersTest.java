package dev.porcini.jittest;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.porcini.js.Porcini;
import dev.porcini.js.Tier;
import java.util.Set;
import org.graalvm.polyglot.Context;
import org.junit.jupiter.api.Test;

/** This module's tests run on a JVM with Graal. */
class ActiveTiersTest {
    private static Set<Tier> tiers(Context.Builder builder) {
        try (Context context = builder.allowExperimentalOptions(true).build()) {
            return Porcini.create().install(context).tiers();
        }
    }

    @Test
    void followTheContextsEngine() {
        assertEquals(Set.of(Tier.BASELINE, Tier.OPTIMIZING), tiers(Context.newBuilder("js")));
        assertEquals(Set.of(Tier.BASELINE), tiers(Context.newBuilder("js").option("engine.Compilation", "false")));
    }
}
