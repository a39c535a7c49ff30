package dev.porcini.js.internal.url;

import static org.junit.jupiter.api.Assertions.assertEquals;

import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class UrlTest {
    @Provide
    Arbitrary<String> texts() {
        return Arbitraries.of(
                        "http:", "file:", "a:", "/", "//", "\\", "..", ".", "%2e", "%", "%4", "?", "#", "@", ":", "80",
                        "0x", "[", "]", "[::1]", "host", "C:", "C|", " ", "é", "{", "|")
                .list()
                .ofMaxSize(8)
                .map(parts -> String.join("", parts));
    }

    @Property(seed = "1", tries = 5000)
    void aUrlIsTheSameAfterWritingAndParsing(@ForAll("texts") String base, @ForAll("texts") String text) {
        Url url = Url.parse(text, Url.parse("http://" + base, null));
        if (url != null) {
            assertEquals(url, Url.parse(url.href(), null));
        }
    }

    @Property(seed = "2", tries = 2000)
    void everyFileHasAUrlThatJavaAccepts(@ForAll("texts") String name) {
        Url url = Url.ofFile("/folder/" + name);

        assertEquals("/folder/" + name, url.filePath());
        assertEquals("/folder/" + name, url.toUri().getPath());
    }
}
