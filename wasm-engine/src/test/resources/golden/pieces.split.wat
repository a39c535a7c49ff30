;; A function in pieces, with a variable and a handler that cross between them.
(module
  (global $g (mut i32) (i32.const 0))
  (func $pieces (param i32) (result i32) (local i32)
    (block $caught
      (try_table (catch_all $caught)
        (loop $again
          (local.set 1 (i32.add (local.get 1) (call $pieces (global.get $g))))
          (br_if $again (local.tee 0 (i32.sub (local.get 0) (i32.const 1)))))))
    (local.get 1)))
