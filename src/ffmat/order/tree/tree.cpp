#include "ffmat/order/tree/tree.hpp"

#include "ffmat/order/tree/recognise.hpp"

namespace ffmat {
namespace {

bool are_invertible(const std::vector<Matrix>& parts) {
  return std::all_of(parts.begin(), parts.end(),
                     [](const Matrix& m) { return m.rank() == m.rows(); });
}

}  // namespace

Tree::Tree(const std::vector<Block>& blocks, Units& units, Program& program, Random& random) {
  tree::Group group;
  for (Index g = 0; g < blocks[0].size(); ++g) {
    group.push_back({{}, program.generator(g)});
    for (const Block& block : blocks) group.back().value.push_back(block[g]);
  }
  root_ = tree::recognise(group, {units, program, random});
}

Tree::Tree(Tree&&) noexcept = default;
Tree& Tree::operator=(Tree&&) noexcept = default;
Tree::~Tree() = default;

Integer Tree::order() const { return root_->order(); }

bool Tree::contains(const std::vector<Matrix>& parts) {
  return are_invertible(parts) && root_->contains(parts);
}

std::optional<Label> Tree::word(const std::vector<Matrix>& parts) {
  return are_invertible(parts) ? root_->word(parts) : std::nullopt;
}

const std::vector<Label>& Tree::relators() {
  if (!relators_) relators_ = root_->relators();
  return *relators_;
}

Label Tree::random_word() { return root_->random_word(); }

std::vector<Section> Tree::sections() const {
  tree::Sections sections;
  root_->add_sections(sections);
  for (const auto& [prime, exponent] : sections.cyclic) {
    if (exponent > 0) sections.others.push_back({"C" + prime.get_str(), prime, exponent, {}});
  }
  return sections.others;
}

}  // namespace ffmat
