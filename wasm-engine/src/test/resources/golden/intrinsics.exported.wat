;; Accesses where the JDK exports its own Unsafe and Preconditions.
(module
  (memory 1)
  (func $load (param i32) (result i32) (i32.load offset=8 (local.get 0)))
  (func $store (param i32 f32) (f32.store (local.get 0) (local.get 1))))
