package dev.porcini.shell.tools;

import dev.porcini.shell.io.ModuleFile;
import dev.porcini.shell.io.StandardStreams;
import dev.porcini.wasm.internal.binary.DecodedModule;
import dev.porcini.wasm.internal.printing.Listing;
import picocli.CommandLine.Command;

/** {@code porcini objdump}. */
@Command(
        description = "Lists a binary's sections, imports, exports and custom sections, and then its code, with offsets"
                + " and bytes.",
        footer = {"  porcini objdump app.wasm | less", "  porcini objdump app.wasm | grep -B5 0x0001a4"})
public final class ObjdumpCommand extends Conversion {
    public ObjdumpCommand(StandardStreams streams) {
        super(streams);
    }

    @Override
    Output.Contents convert(ModuleFile module, Progress progress) {
        DecodedModule decoded = module.decode(features());
        return stream -> Listing.print(decoded, stream, at -> progress.reach(at, module.binary().length));
    }
}
