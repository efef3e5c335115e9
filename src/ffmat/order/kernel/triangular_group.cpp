// The kernel is the normal closure of the tree's relators and of the spare generators, each divided
// by a word with the same diagonal.
#include "ffmat/order/kernel/triangular_group.hpp"

#include <algorithm>

#include "ffmat/order/kernel/layer_bounds.hpp"
#include "ffmat/support/error.hpp"

namespace ffmat {
namespace {

// A few random relators mostly give the whole kernel, with few normal generators.
constexpr Index kRandomRelators = 3;
constexpr Index kRandomWordLength = 12;
constexpr Index kLongestExponent = 512;  // bits
// Each of the tree's generators costs a sift for each basis element of the kernel.
constexpr Index kFewGenerators = 4;

// Evaluating a program on these writes it down.
struct Recorder {
  Words* words = nullptr;
  Label first = 0;
  Label label = 0;

  Recorder operator*(const Recorder& other) const {
    words->steps.emplace_back(label, other.label);
    return {words, first, first + static_cast<Label>(words->steps.size()) - 1};
  }
};

}  // namespace

TriangularGroup::TriangularGroup(TriangularImage image, Units& units, Random& random)
    : random_(random),
      p_(image.embedding.domain().characteristic()),
      form_(std::move(image), random),
      program_(form_.generators().size(), true) {
  plant(units);
  narrate("On its irreducible diagonal blocks the group has order ", tree_->order().get_str(), ".");
  if (form_.heights().empty()) return;
  make_kernel();
  narrate("The unipotent kernel has order ", p_, "^", kernel_->dimension(), ".");
}

void TriangularGroup::plant(Units& units) {
  const Index count = form_.generators().size();
  std::vector<Index> distinct;
  for (Index g = 0; g < count; ++g) {
    poll();
    const auto is_same = [&](Index other) { return diagonal(other) == diagonal(g); };
    if (!tree::is_identity(diagonal(g)) &&
        std::none_of(distinct.begin(), distinct.end(), is_same)) {
      distinct.push_back(g);
    }
  }
  if (distinct.empty()) distinct.push_back(0);
  if (!form_.heights().empty() && distinct.size() > 2 * kFewGenerators) {
    plant_on_few(distinct, units);
  }
  if (!tree_) plant_on(distinct, units);
  for (Index g = 0; g < count; ++g) {
    if (std::count(given_.begin(), given_.begin() + planted_, g) == 0) given_.push_back(g);
  }
}

// Doubles the number of generators, from those that are still outside. Leaves no tree if one of
// those subgroups is out of reach, which the whole group need not be.
void TriangularGroup::plant_on_few(const std::vector<Index>& distinct, Units& units) {
  std::vector<Index> outside = distinct;
  random_.shuffle(outside);
  try {
    for (std::vector<Index> few; !outside.empty();) {
      const Index more = std::min(outside.size(), std::max(few.size(), kFewGenerators));
      few.insert(few.end(), outside.end() - more, outside.end());
      outside.resize(outside.size() - more);
      plant_on(few, units);
      const auto is_inside = [&](Index g) { return tree_->contains(diagonal(g)); };
      outside.erase(std::remove_if(outside.begin(), outside.end(), is_inside), outside.end());
    }
  } catch (const Error& error) {
    if (error.kind() != Error::Kind::kUnsupported) throw;
    tree_.reset();
  }
}

void TriangularGroup::plant_on(std::vector<Index> generators, Units& units) {
  std::vector<Block> blocks(diagonal(0).size());
  for (const Index g : generators) {
    for (Index b = 0; b < blocks.size(); ++b) blocks[b].push_back(diagonal(g)[b]);
  }
  tree_.reset();
  program_ = Program(form_.generators().size(), true);
  tree_.emplace(blocks, units, program_, random_);
  given_ = std::move(generators);
  planted_ = given_.size();
}

void TriangularGroup::make_kernel() {
  const Stage stage("counting the unipotent kernel");
  std::vector<Sheets> generators = form_.take_linked();
  Grading grading(generators[0].field(), generators[0].matrices.size(), form_.heights());
  std::vector<Index> bounds = layer_bounds(grading, form_.embedding(), generators);
  kernel_.emplace(std::move(grading), std::move(bounds), program_);
  const bool is_unipotent = tree_->order() == 1;
  for (Index g = 0; g < planted_ && !is_unipotent; ++g) {
    kernel_->add_conjugator(generators[given_[g]], program_.generator(g));
  }
  linked_.emplace(evaluator(std::move(generators)));
  const auto add = [&](const std::vector<Label>& words) {
    linked_->for_each(
        words, [&](const tree::Element& u) { kernel_->add_normal_generator({u.value}, u.word); });
  };
  if (is_unipotent) add({program_.generator(0)});
  for (Index g = 0; g < std::min<Index>(planted_, 2) && !kernel_->splits(); ++g) {
    add({power_relator(g)});
  }
  for (Index i = 0; i < kRandomRelators && !kernel_->splits(); ++i) add({random_relator()});
  if (!kernel_->is_full()) add(spare_words());
  if (is_unipotent) return;
  if (kernel_->splits()) {
    return narrate("The diagonal parts lie in the group, so no other relators are needed.");
  }
  narrate("Sifting all ", tree_->relators().size(), " relators of the diagonal blocks.");
  add(tree_->relators());
}

// Each spare generator, over a word with the same diagonal.
std::vector<Label> TriangularGroup::spare_words() {
  std::vector<std::pair<Index, Label>> known;
  for (Index g = 0; g < planted_; ++g) known.emplace_back(given_[g], program_.generator(g));
  std::vector<Label> words;
  for (Index g = planted_; g < given_.size(); ++g) {
    const std::vector<Matrix>& parts = diagonal(given_[g]);
    auto twin = std::find_if(known.begin(), known.end(),
                             [&](const auto& other) { return diagonal(other.first) == parts; });
    if (twin == known.end()) twin = known.emplace(twin, given_[g], tree_->word(parts).value());
    const Label same = tree::is_identity(parts) ? 0 : twin->second;
    words.push_back(program_.product(-same, program_.generator(g)));
  }
  return words;
}

// A generator to the part of the tree's order that is prime to p, if that is a short relator. It
// costs far fewer products than a word of the tree.
Label TriangularGroup::power_relator(Index g) {
  Integer exponent = tree_->order();
  while (exponent % p_ == 0) exponent /= p_;
  if (mpz_sizeinbase(exponent.get_mpz_t(), 2) > kLongestExponent) return 0;
  if (!tree::is_identity(positive_power(Sheets{diagonal(given_[g])}, exponent).matrices)) return 0;
  return program_.power(program_.generator(g), exponent);
}

// A short word, over the tree's word for the same diagonal.
Label TriangularGroup::random_relator() {
  Label word = 0;
  Sheets parts{tree::identity_tuple(diagonal(0))};
  for (Index i = 0; i < kRandomWordLength; ++i) {
    const Index g = random_.below(planted_);
    parts = parts * Sheets{diagonal(given_[g])};
    word = program_.product(word, program_.generator(g));
  }
  return program_.product(-tree_->word(parts.matrices).value(), word);
}

Integer TriangularGroup::order() const {
  return tree_->order() * power(p_, kernel_ ? kernel_->dimension() : 0);
}

bool TriangularGroup::contains(const Sheets& sheets) {
  const std::optional<TriangularForm::Parts> parts = form_.split(sheets);
  if (!parts || !kernel_) return parts && tree_->contains(parts->diagonal);
  const std::optional<Label> top = tree_->word(parts->diagonal);
  return top && kernel_->contains(without(*top, parts->linked));
}

std::optional<Label> TriangularGroup::word(const Sheets& sheets) {
  const std::optional<TriangularForm::Parts> parts = form_.split(sheets);
  const std::optional<Label> top = parts ? tree_->word(parts->diagonal) : std::nullopt;
  if (!top || !kernel_) return top;
  const std::optional<Label> bottom = kernel_->word(without(*top, parts->linked));
  if (!bottom) return std::nullopt;
  return program_.product(*top, *bottom);
}

std::vector<Label> TriangularGroup::relators() {
  std::vector<Label> result = spare_words();
  result.insert(result.end(), tree_->relators().begin(), tree_->relators().end());
  if (kernel_) {
    linked_->for_each(std::exchange(result, kernel_->relators()), [&](const tree::Element& u) {
      result.push_back(program_.product(u.word, -kernel_->word({u.value}).value()));
    });
  }
  result.erase(std::remove(result.begin(), result.end(), 0), result.end());
  return result;
}

Label TriangularGroup::random_word() {
  const Label top = tree_->random_word();
  return kernel_ ? program_.product(top, kernel_->random_word(random_)) : top;
}

std::vector<Section> TriangularGroup::sections() const {
  std::vector<Section> result = tree_->sections();
  if (kernel_ && kernel_->dimension() > 0) {
    result.push_back({concat("C", p_), p_, kernel_->dimension(), {}});
  }
  return result;
}

Words TriangularGroup::words(const std::vector<Label>& labels) const {
  Words result;
  std::vector<Recorder> generators;
  std::vector<Recorder> inverses;
  const auto first = static_cast<Label>(given_.size()) + 1;
  for (const Index g : given_) {
    generators.push_back({&result, first, static_cast<Label>(g) + 1});
    inverses.push_back({&result, first, -static_cast<Label>(g) - 1});
  }
  std::unordered_map<Label, Label> renamed;
  program_.evaluate(labels, generators, inverses,
                    [&](Label label, const Recorder& value) { renamed[label] = value.label; });
  for (const Label label : labels) result.outputs.push_back(renamed[label]);
  return result;
}

tree::Evaluator TriangularGroup::evaluator(std::vector<Sheets> generators) const {
  tree::Group group;
  for (const Index g : given_) {
    group.push_back({std::move(generators[g].matrices), program_.generator(group.size())});
  }
  return {group, program_};
}

}  // namespace ffmat
