;; Each kind of handler, and which calls it covers.
(module
  (tag $e (param i32))
  (func $throw (throw $e (i32.const 1)))
  (func $try_table (result i32)
    (call $throw)
    (block (result i32) (try_table (catch $e 0) (call $throw)) (call $throw) (i32.const 0)))
  (func $catch_all_ref (block (result exnref) (try_table (catch_all_ref 0) (call $throw)) (return)) (throw_ref))
  (func $throw_in_its_own_try (block (try_table (catch_all 0) (throw $e (i32.const 1)))))
  (func $legacy (result i32) try (result i32) (call $throw) (i32.const 0) catch $e catch_all (rethrow 0) end)
  (func $delegate try try (call $throw) delegate 0 catch_all end)
  (func $tail_call_in_a_try (block (try_table (catch_all 0) (call $throw) (return_call $throw)))))
