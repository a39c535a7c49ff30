(module $shared
  (memory (export "memory") 1 40 shared)
  (func (export "load") (param i32) (result i32) (i32.atomic.load (local.get 0)))
  (func (export "size") (result i32) (memory.size))
  (func (export "exchange") (param i32 i32) (result i32)
    (i32.atomic.rmw8.cmpxchg_u (i32.const 33) (local.get 0) (local.get 1)))
  (func (export "wait") (param i32 i32 i64) (result i32) (memory.atomic.wait32 (local.get 0) (local.get 1) (local.get 2)))
  (func (export "wake-one") (param i32)
    (loop $again (br_if $again (i32.eqz (memory.atomic.notify (local.get 0) (i32.const 1))))))

  ;; Counts at 0 with an atomic add, and at 8 with plain accesses under a lock at 4.
  (func (export "count") (param $n i32)
    (loop $next
      (drop (i32.atomic.rmw.add (i32.const 0) (i32.const 1)))
      (loop $lock
        (if (i32.atomic.rmw.xchg (i32.const 4) (i32.const 1))
          (then (drop (memory.atomic.wait32 (i32.const 4) (i32.const 1) (i64.const -1))) (br $lock))))
      (i32.store (i32.const 8) (i32.add (i32.load (i32.const 8)) (i32.const 1)))
      (i32.atomic.store (i32.const 4) (i32.const 0))
      (drop (memory.atomic.notify (i32.const 4) (i32.const 1)))
      (br_if $next (local.tee $n (i32.sub (local.get $n) (i32.const 1))))))
  (func (export "grow") (param $n i32)
    (loop $next
      (i32.atomic.store (i32.shl (memory.grow (i32.const 1)) (i32.const 16)) (i32.const 77))
      (br_if $next (local.tee $n (i32.sub (local.get $n) (i32.const 1)))))
    (atomic.fence)
    (i32.atomic.store (i32.const 12) (i32.const 1))))

(assert_return (invoke "exchange" (i32.const 1) (i32.const 2)) (i32.const 0))
(assert_return (invoke "exchange" (i32.const 0x100) (i32.const 0x1fe)) (i32.const 0))
(assert_return (invoke "load" (i32.const 32)) (i32.const 0xfe00))
(assert_trap (invoke "load" (i32.const 2)) "unaligned atomic")
(assert_return (invoke "wait" (i32.const 16) (i32.const 1) (i64.const -1)) (i32.const 1))
(assert_return (invoke "wait" (i32.const 16) (i32.const 0) (i64.const 1000)) (i32.const 2))

(thread $sleeper (shared (module $shared))
  (assert_return (invoke $shared "wait" (i32.const 16) (i32.const 0) (i64.const -1)) (i32.const 0)))
(invoke "wake-one" (i32.const 16))
(wait $sleeper)

;; A function that is already running in another instance sees the new pages.
(thread $watcher (shared (module $shared))
  (register "shared" $shared)
  (module
    (memory (import "shared" "memory") 1 40 shared)
    (func (export "watch") (result i32)
      (loop $again
        (drop (i32.load (i32.const 20)))
        (br_if $again (i32.eqz (i32.atomic.load (i32.const 12)))))
      (i32.load (i32.const 0x20_0000))))
  (assert_return (invoke "watch") (i32.const 77)))
(thread $first (shared (module $shared))
  (thread $nested (shared (module $shared)) (invoke $shared "count" (i32.const 5000)))
  (invoke $shared "count" (i32.const 5000))
  (wait $nested))
(thread $grower (shared (module $shared)) (invoke $shared "grow" (i32.const 32)))
(wait $grower)
(wait $first)
(wait $watcher)
(assert_return (invoke "load" (i32.const 0)) (i32.const 10000))
(assert_return (invoke "load" (i32.const 8)) (i32.const 10000))
(assert_return (invoke "size") (i32.const 33))

(module (memory 1) (func (export "wait") (result i32) (memory.atomic.wait32 (i32.const 0) (i32.const 0) (i64.const 0))))
(assert_trap (invoke "wait") "expected shared memory")
(assert_invalid (module (memory 1 shared)) "shared memory must have maximum")
