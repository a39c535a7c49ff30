// |jit-test| exitstatus: 5
setInterval(() => {}, 1e9);
try {
  process.exit(5);
} finally {
  quit(6);
}
