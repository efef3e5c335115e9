// Large numbers as hexadecimal text, with Python as the one who factors.
#pragma once

#include <sstream>
#include <string>
#include <vector>

#include "ffmat/order/order.hpp"
#include "host.hpp"

namespace ffmat::binding {

// The callable takes a number and gives its primes, all in hexadecimal and between spaces. It must
// outlive the result.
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

inline Structure* new_structure(Generators& generators, const Triangulation& triangulation,
                                PyObject* factor) {
  return new Structure(generators, triangulation, factorer_of(factor));
}

inline Structure* new_constant_structure(const std::vector<Matrix>& generators, PyObject* factor) {
  return new Structure(generators, factorer_of(factor));
}

inline std::string order_text(Structure& structure) { return structure.order().get_str(16); }

inline std::string order_text(const Section& section) { return section.order.get_str(16); }

}  // namespace ffmat::binding
