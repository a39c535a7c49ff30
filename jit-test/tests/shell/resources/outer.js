globalThis.readBesideOuter = (name) => readRelativeToScript(name);
