// Orders as hexadecimal text, with Python as the one who factors.
#pragma once

#include <sstream>
#include <string>
#include <vector>

#include "ffmat/order/order.hpp"
#include "host.hpp"

namespace ffmat::binding {

// The callable takes a number and gives its primes, all in hexadecimal and between spaces.
inline Factorer factorer_of(PyObject* callable) {
  return [callable](const Integer& number) {
    const Reference argument = Reference::result(PyUnicode_FromString(number.get_str(16).c_str()));
    const Reference answer = Reference(callable)(argument.get());
    const char* text = PyUnicode_AsUTF8(answer.get());
    if (text == nullptr) throw_pending();
    std::vector<Integer> primes;
    std::istringstream words(text);
    for (std::string word; words >> word;) primes.emplace_back(word, 16);
    return primes;
  };
}

inline std::string order_text(Generators& generators, const Triangulation& triangulation,
                              PyObject* factor, Random& random) {
  return group_order(generators, triangulation, factorer_of(factor), random).get_str(16);
}

inline std::string constant_order_text(const std::vector<Matrix>& generators, PyObject* factor,
                                       Random& random) {
  return group_order(generators, factorer_of(factor), random).get_str(16);
}

}  // namespace ffmat::binding
