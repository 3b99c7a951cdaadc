#include "drums/common/unmixer.hpp"

#include "kernels/maths.hpp"

namespace mimikopi {
namespace {

// The knee of Huber's loss: a cell's error beyond this pulls no harder.
constexpr float kOutlierDb = 3;
// What was ringing may explain up to this many times its power before the attack.
constexpr float kBackgroundMargin = 1.3F;
// In dB squared. Added to the loss in a score, so that a near-perfect fit does not inflate it.
constexpr float kLeastLoss = 0.5F;
// Single examples are tried as templates once no more than this many components are left.
constexpr int kMostVaried = 4;

}  // namespace

void Unmixer::Predict(const std::vector<Component>& components) {
  predicted_ = ringing_;
  float* predicted = predicted_.data();
  for (const Component& component : components) {
    const float gain = component.gain;
    const float* power = component.power;
    for (int cell = 0; cell < cells_; ++cell) predicted[cell] += gain * power[cell];
  }
  float* error_db = error_db_.data();
  BestKernels().decibels(predicted, cells_, error_db);
  for (int cell = 0; cell < cells_; ++cell) error_db[cell] = observed_db_[cell] - error_db[cell];
}

// Minimises Huber's loss on the levels in dB, so that a quiet hi-hat's bands count as much as a
// loud kick's. Each gain moves by the mean error over the cells that it has a share in.
float Unmixer::Fit(std::vector<Component>& components, int rounds) {
  for (int round = 0;; ++round) {
    Predict(components);
    for (int cell = 0; cell < cells_; ++cell) {
      shares_[cell] = std::min(std::max(error_db_[cell], -kOutlierDb), kOutlierDb);
    }
    if (round == rounds || components.empty()) break;
    for (int cell = 0; cell < cells_; ++cell) {
      const float inverse = 1 / predicted_[cell];
      pull_[cell] = shares_[cell] * inverse;
      shares_[cell] = inverse;
    }
    for (Component& component : components) {
      const float share = Dot(component.power, shares_.data(), cells_) + 1e-30F;
      component.gain *= DbPower(1.4F * Dot(component.power, pull_.data(), cells_) / share);
    }
  }
  const float loss = 2 * Dot(shares_.data(), error_db_.data(), cells_) -
                     Dot(shares_.data(), shares_.data(), cells_);
  return loss / static_cast<float>(cells_);
}

void Unmixer::ChooseVariants(std::vector<Component>& components) {
  float least_loss = Fit(components, 3);
  for (int index = 0; index < Size(components); ++index) {
    for (const Floats& variant : *components[index].variants) {
      trial_ = components;
      trial_[index].power = variant.data();
      const float loss = Fit(trial_, 3);
      if (loss >= least_loss) continue;
      least_loss = loss;
      components = trial_;
    }
  }
}

// The one to drop next, or -1.
int Unmixer::Weakest(const std::vector<Component>& components) {
  int weakest = -1;
  for (int index = 0; index < Size(components); ++index) {
    const Component& component = components[index];
    const auto is_rival = [&component](const Component& other) {
      return &other != &component && other.rival_group > 0 &&
             other.rival_group == component.rival_group;
    };
    if (component.score > 0 && std::none_of(components.begin(), components.end(), is_rival))
      continue;
    if (weakest < 0 || component.score < components[weakest].score) weakest = index;
  }
  return weakest;
}

void Unmixer::Explain(const float* observed, const float* background, int cells, float floor,
                      float least_gain, std::vector<Component>& components) {
  cells_ = cells;
  for (Floats* row : {&observed_db_, &ringing_, &error_db_, &shares_, &pull_}) row->resize(cells);
  for (int cell = 0; cell < cells; ++cell) {
    observed_db_[cell] = observed[cell] + floor;
    // What rang before may have died away since, but cannot have grown.
    ringing_[cell] = std::min(kBackgroundMargin * background[cell], observed[cell]) + floor;
    shares_[cell] = 1 / observed_db_[cell];
  }
  for (Component& component : components) {
    // As loud as it could be without standing out of the observed patch.
    component.gain =
        0.3F * static_cast<float>(cells) / (Dot(component.power, shares_.data(), cells) + 1e-30F);
  }
  BestKernels().decibels(observed_db_.data(), cells, observed_db_.data());
  for (int rounds = 12; !components.empty(); rounds = 4) {
    float loss = Fit(components, rounds);
    if (Size(components) <= kMostVaried) {
      ChooseVariants(components);
      loss = Fit(components, 0);
    }
    for (int index = 0; index < Size(components); ++index) {
      trial_ = components;
      trial_.erase(trial_.begin() + index);
      const float harm = std::max(Fit(trial_, 3) - loss, 1e-4F);
      components[index].score = std::log(harm / (loss + kLeastLoss)) + components[index].prior;
    }
    const int weakest = Weakest(components);
    if (weakest < 0) {
      // A faint hit beside a clear one is likely; alone, it is a ripple in what was ringing.
      trial_.clear();
      if (Fit(trial_, 0) - loss < least_gain) components.clear();
      return;
    }
    components.erase(components.begin() + weakest);
  }
}

}  // namespace mimikopi
