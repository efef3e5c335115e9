// The flat matrices of generators over an extension, from the coordinates of their entries. Those
// are l times fewer than the flat entries, and a decision needs no others.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "ffmat/finiteness/generators.hpp"

namespace ffmat {

class FlatGenerators final : public Generators {
 public:
  // Part j has coordinate j of the entries. The extension must have essential columns.
  FlatGenerators(std::vector<std::unique_ptr<Generators>> parts, Extension extension);

  const Ring& ring() const override { return parts_[0]->ring(); }
  Index count() const override { return wholes_.size(); }
  Index degree() const override { return parts_[0]->degree() * parts_.size(); }
  std::vector<char> support() override;
  FractionMatrix read(Index generator, const std::vector<Index>& indices) override;
  std::optional<Matrix> read_at_origin(Index generator, const std::vector<Index>& indices) override;
  FractionMatrix read_essential(Index generator, const Extension& extension) override;

 private:
  FractionMatrix essential(Index generator, const std::vector<Index>& lines);

  std::vector<std::unique_ptr<Generators>> parts_;
  Extension extension_;
  std::vector<std::optional<FractionMatrix>> wholes_;  // those that were read with all indices
};

}  // namespace ffmat
