(module
  (tag $a (param i32))
  (tag $b (param i64))
  (func $raise (param i32)
    (if (i32.eq (local.get 0) (i32.const 1)) (then (throw $a (i32.const 11))))
    (if (i32.eq (local.get 0) (i32.const 2)) (then (throw $b (i64.const 22))))
    (if (i32.eq (local.get 0) (i32.const 3)) (then (unreachable))))

  (func (export "flat") (param i32) (result i32)
    try $t (result i32)
      local.get 0
      call $raise
      i32.const 0
    catch $a
    catch_all
      i32.const -1
    end $t)

  ;; The inner handler is passed over.
  (func (export "delegate") (param i32) (result i32)
    (try $outer (result i32)
      (do
        (try (do (try (do (call $raise (local.get 0))) (delegate $outer))) (catch_all (return (i32.const -2))))
        (i32.const 0))
      (catch $a)))

  ;; Either of two exceptions that are being handled can be thrown again.
  (func (export "rethrow") (param i32) (result i32)
    (try (result i32)
      (do
        (try $first
          (do (call $raise (i32.const 1)))
          (catch_all
            (try $second
              (do (call $raise (i32.const 2)))
              (catch_all (if (local.get 0) (then (rethrow $second)) (else (rethrow $first)))))))
        (i32.const 0))
      (catch $a)
      (catch $b (i32.wrap_i64))))

  ;; A handler does not cover its siblings.
  (func (export "from-handler") (try (do (call $raise (i32.const 1))) (catch $a (drop) (call $raise (i32.const 2))) (catch_all))))

(assert_return (invoke "flat" (i32.const 0)) (i32.const 0))
(assert_return (invoke "flat" (i32.const 1)) (i32.const 11))
(assert_return (invoke "flat" (i32.const 2)) (i32.const -1))
(assert_trap (invoke "flat" (i32.const 3)) "unreachable")
(assert_return (invoke "delegate" (i32.const 1)) (i32.const 11))
(assert_exception (invoke "delegate" (i32.const 2)))
(assert_return (invoke "rethrow" (i32.const 0)) (i32.const 11))
(assert_return (invoke "rethrow" (i32.const 1)) (i32.const 22))
(assert_exception (invoke "from-handler"))
(assert_invalid (module (func (block (rethrow 0)))) "invalid rethrow label")
