// A borrowed callable, so that an algorithm is compiled once and not once for each lambda.
#pragma once

namespace gilbert {

template <class Signature>
class FunctionRef;

// For parameters only: it does not keep the callable alive.
template <class Value, class... Arguments>
class FunctionRef<Value(Arguments...)> {
 public:
  template <class Callable>
  FunctionRef(const Callable& callable)
      : callable_(&callable), call_([](const void* erased, Arguments... arguments) -> Value {
          return (*static_cast<const Callable*>(erased))(arguments...);
        }) {}

  Value operator()(Arguments... arguments) const { return call_(callable_, arguments...); }

 private:
  const void* callable_;
  Value (*call_)(const void*, Arguments...);
};

}  // namespace gilbert
