#include "ffmat/finiteness/site.hpp"

#include <algorithm>
#include <cmath>

#include "ffmat/support/runtime.hpp"

namespace ffmat {

Point random_point(const Ring& ring, double bits, Random& random) {
  const double degree = std::max(1.0, std::ceil(bits / ring.field().log2_size()));
  return Point::random(Embedding::extension(ring.field(), static_cast<Index>(degree)),
                       ring.variables(), random);
}

std::optional<Site> Site::at(Point point, const std::vector<FractionMatrix>& generators,
                             const Extension& extension) {
  Site site{std::move(point), {}};
  for (const FractionMatrix& generator : generators) {
    std::optional<Matrix> value = generator(site.point);
    if (!value) return std::nullopt;
    site.values.push_back(extension.flat(std::move(*value), site.point));
  }
  return site;
}

Site Site::random(const std::vector<FractionMatrix>& generators, double bits, Random& random,
                  const Extension& extension) {
  for (;; ++bits) {
    std::optional<Site> site =
        at(random_point(generators[0].ring(), bits, random), generators, extension);
    if (site) return std::move(*site);
  }
}

std::optional<Site> Site::neighbour(const std::vector<FractionMatrix>& generators, Random& random,
                                    const Extension& extension) const {
  for (int attempt = 0; attempt < 4; ++attempt) {
    Point other = Point::random(point.embedding, point.coordinates.size(), random);
    if (other.coordinates == point.coordinates) continue;
    if (std::optional<Site> site = at(std::move(other), generators, extension)) return site;
  }
  return std::nullopt;
}

Matrix Site::value(const Combination& combination) const {
  Matrix sum =
      Matrix::identity(point.field(), values[0].rows()) * point.embedding(combination.identity);
  for (const auto& [g, c] : combination.generators) sum.add_multiple(point.embedding(c), values[g]);
  return sum;
}

Matrix Site::value(const AlgebraElement& element) const {
  Matrix product = value(element.at(0));
  for (Index i = 1; i < element.size(); ++i) {
    poll();
    product = product * value(element[i]);
  }
  return product;
}

}  // namespace ffmat
