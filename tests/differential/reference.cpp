// Runs programs (see generate.ts) on std::valarray. Each line of input is one program in prefix notation, with a
// count before each list. Each line of output is what one program printed, as arrays separated by semicolons.
#include <cstdint>
#include <cstdio>
#include <iostream>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <valarray>

using Mask = std::valarray<bool>;
using Sizes = std::valarray<std::size_t>;

template <class T> T next() {
  T value;
  if (!(std::cin >> value)) throw std::runtime_error("a program ends too soon");
  return value;
}

std::string word() { return next<std::string>(); }
std::size_t count() { return next<std::size_t>(); }

template <class T> std::valarray<T> list() {
  std::valarray<T> values(count());
  for (T& value : values) value = static_cast<T>(next<double>());
  return values;
}

[[noreturn]] void unknown(const std::string& name) { throw std::runtime_error("unknown word: " + name); }

#define ARITHMETIC(X) X("add", +) X("sub", -) X("mul", *) X("div", /)
#define INTEGRAL(X) X("mod", %) X("bitAnd", &) X("bitOr", |) X("bitXor", ^) X("shl", <<) X("shr", >>)
#define COMPARISONS(X) X("eq", ==) X("ne", !=) X("lt", <) X("le", <=) X("gt", >) X("ge", >=) X("and", &&) X("or", ||)
#define FUNCTIONS(X) X(acos) X(asin) X(atan) X(cos) X(cosh) X(exp) X(log) X(log10) X(sin) X(sinh) X(sqrt) X(tan) X(tanh)
#define BINARY(text, op) if (name == text) return left op right;
#define COMPOUND(text, op) if (name == text) return void(target op##= source);
#define CALL(function) if (name == #function) return std::function(operand);

template <class T> class Machine {
  using Array = std::valarray<T>;
  static constexpr bool integral = std::is_integral_v<T>;
  Array variables[5];

  template <class L, class R> static Array binary(const std::string& name, const L& left, const R& right) {
    ARITHMETIC(BINARY)
    if constexpr (integral) {
      INTEGRAL(BINARY)
    } else {
      if (name == "pow") return std::pow(left, right);
      if (name == "atan2") return std::atan2(left, right);
    }
    unknown(name);
  }

  static Array unary(const std::string& name, const Array& operand) {
    if (name == "pos") return +operand;
    if (name == "neg") return -operand;
    if constexpr (std::is_signed_v<T>) { CALL(abs) }
    if constexpr (integral) {
      if (name == "bitNot") return ~operand;
    } else {
      FUNCTIONS(CALL)
    }
    unknown(name);
  }

  template <class R> static Mask compare(const std::string& name, const Array& left, const R& right) {
    COMPARISONS(BINARY)
    unknown(name);
  }

  template <class Target, class Source> static void write(const std::string& name, Target&& target, const Source& source) {
    if (name == "assign") return void(target = source);
    ARITHMETIC(COMPOUND)
    if constexpr (integral) { INTEGRAL(COMPOUND) }
    unknown(name);
  }

  T single() {
    const auto kind = word();
    if (kind == "number") return static_cast<T>(next<double>());
    const Array operand = expression();
    if (kind == "sum") return operand.sum();
    if (kind == "mean") return operand.sum() / static_cast<T>(operand.size());
    if (kind == "min") return operand.min();
    if (kind == "max") return operand.max();
    unknown(kind);
  }

  Mask condition() {
    const auto kind = word();
    if (kind == "not") return !condition();
    if (kind == "both" || kind == "either") {
      const Mask left = condition(), right = condition();
      return kind == "both" ? Mask(left && right) : Mask(left || right);
    }
    const auto name = word();
    const Array left = expression();
    return kind == "compare" ? compare(name, left, expression()) : compare(name, left, single());
  }

  // Reads a selector and passes it on, as its type differs from kind to kind.
  template <class Use> auto withSelector(Use use) {
    const auto kind = word();
    if (kind == "flags" || kind == "boolArray") return use(list<bool>());
    if (kind == "mask") return use(condition());
    if (kind == "indices" || kind == "indexArray") return use(list<std::size_t>());
    const auto start = count();
    if (kind == "slice") {
      const auto size = count(), stride = count();
      return use(std::slice(start, size, stride));
    }
    const Sizes sizes = list<std::size_t>(), strides = list<std::size_t>();
    return use(std::gslice(start, sizes, strides));
  }

  Array expression() {
    const auto kind = word();
    if (kind == "variable") return variables[count()];
    if (kind == "list") return list<T>();
    if (kind == "zeros") return Array(count());
    if (kind == "full") {
      const auto size = count();
      return Array(single(), size);
    }
    if (kind == "shift" || kind == "cshift") {
      const int by = next<int>();
      return kind == "shift" ? expression().shift(by) : expression().cshift(by);
    }
    if (kind == "halve") return expression().apply([](T value) { return static_cast<T>(value / 2); });
    if (kind == "read") {
      Array source = expression();
      return withSelector([&](const auto& selector) { return Array(source[selector]); });
    }
    const auto name = word();
    if (kind == "singleLeft") {
      const T left = single();
      return binary(name, left, expression());
    }
    const Array left = expression();
    if (kind == "unary") return unary(name, left);
    if (kind == "binary") return binary(name, left, expression());
    if (kind == "singleRight") return binary(name, left, single());
    unknown(kind);
  }

  static void print(const Array& values) {
    for (const T value : values) std::printf("%.17g ", static_cast<double>(value));
    std::printf(";");
  }

  // Every right side is a whole array before it is written, as overlap is undefined in C++.
  void statement(const std::string& kind) {
    if (kind == "print") return print(expression());
    if (kind == "printSingle") return print({single()});
    Array& target = variables[count()];
    if (kind == "swap") return target.swap(variables[count()]);
    if (kind == "set" || kind == "resize") {
      const auto number = count();
      const T value = single();
      return kind == "set" ? void(target[number] = value) : target.resize(number, value);
    }
    const auto name = word();
    if (kind == "write") return write(name, target, expression());
    if (kind == "writeSingle") return write(name, target, single());
    withSelector([&](const auto& selector) {
      if (kind == "writeView") return write(name, target[selector], expression());
      if (kind == "writeAlike") {
        Array source = expression();
        return write(name, target[selector], Array(source[selector]));
      }
      if (kind != "writeViewSingle") unknown(kind);
      const T value = single();
      if (name == "assign") target[selector] = value;
      else write(name, target[selector], Array(value, Array(target[selector]).size()));
    });
  }

public:
  void run() {
    for (auto kind = word(); kind != "end"; kind = word()) statement(kind);
    std::printf("\n");
  }
};

int main() {
  for (std::string dtype; std::cin >> dtype;) {
    if (dtype == "float32") Machine<float>().run();
    else if (dtype == "float64") Machine<double>().run();
    else if (dtype == "int32") Machine<std::int32_t>().run();
    else if (dtype == "uint32") Machine<std::uint32_t>().run();
    else if (dtype == "int16") Machine<std::int16_t>().run();
    else if (dtype == "uint16") Machine<std::uint16_t>().run();
    else if (dtype == "int8") Machine<std::int8_t>().run();
    else if (dtype == "uint8") Machine<std::uint8_t>().run();
    else unknown(dtype);
  }
}
