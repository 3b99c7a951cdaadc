#include "drums/unmixer.hpp"

#include "kernels/maths.hpp"

namespace mimikopi {
namespace {

constexpr float kOutlierDb = 3;
constexpr float kBackgroundMargin = 1.3F;
constexpr float kLeastLoss = 0.5F;
constexpr int kMostVaried = 4;

}  // namespace

void Unmixer::Predict(const std::vector<Suspect>& suspects) {
  predicted_ = ringing_;
  float* predicted = predicted_.data();
  for (const Suspect& suspect : suspects) {
    const float gain = suspect.gain;
    const float* power = suspect.power;
    for (int cell = 0; cell < cells_; ++cell) predicted[cell] += gain * power[cell];
  }
  float* error_db = error_db_.data();
  BestKernels().decibels(predicted, cells_, error_db);
  for (int cell = 0; cell < cells_; ++cell) error_db[cell] = observed_db_[cell] - error_db[cell];
}

// Minimises Huber's loss on the levels in dB, so that a quiet hi-hat's bands count as much as a
// loud kick's. Each gain moves by the mean error over the cells that it has a share in.
float Unmixer::Fit(std::vector<Suspect>& suspects, int rounds) {
  for (int round = 0;; ++round) {
    Predict(suspects);
    for (int cell = 0; cell < cells_; ++cell) {
      shares_[cell] = std::min(std::max(error_db_[cell], -kOutlierDb), kOutlierDb);
    }
    if (round == rounds || suspects.empty()) break;
    for (int cell = 0; cell < cells_; ++cell) {
      const float inverse = 1 / predicted_[cell];
      pull_[cell] = shares_[cell] * inverse;
      shares_[cell] = inverse;
    }
    for (Suspect& suspect : suspects) {
      const float share = Dot(suspect.power, shares_.data(), cells_) + 1e-30F;
      suspect.gain *= DbPower(1.4F * Dot(suspect.power, pull_.data(), cells_) / share);
    }
  }
  const float loss = 2 * Dot(shares_.data(), error_db_.data(), cells_) -
                     Dot(shares_.data(), shares_.data(), cells_);
  return loss / static_cast<float>(cells_);
}

void Unmixer::ChooseVariants(std::vector<Suspect>& suspects) {
  float least_loss = Fit(suspects, 3);
  for (int index = 0; index < Size(suspects); ++index) {
    for (const Floats& variant : *suspects[index].variants) {
      trial_ = suspects;
      trial_[index].power = variant.data();
      const float loss = Fit(trial_, 3);
      if (loss >= least_loss) continue;
      least_loss = loss;
      suspects = trial_;
    }
  }
}

// The one to drop next, or -1.
int Unmixer::Weakest(const std::vector<Suspect>& suspects) {
  int weakest = -1;
  for (int index = 0; index < Size(suspects); ++index) {
    const Suspect& suspect = suspects[index];
    const auto is_rival = [&suspect](const Suspect& other) {
      return &other != &suspect && other.rival_group > 0 &&
             other.rival_group == suspect.rival_group;
    };
    if (suspect.score > 0 && std::none_of(suspects.begin(), suspects.end(), is_rival)) continue;
    if (weakest < 0 || suspect.score < suspects[weakest].score) weakest = index;
  }
  return weakest;
}

void Unmixer::Explain(const float* observed, const float* background, int cells, float floor,
                      float least_gain, std::vector<Suspect>& suspects) {
  cells_ = cells;
  for (Floats* row : {&observed_db_, &ringing_, &error_db_, &shares_, &pull_}) row->resize(cells);
  for (int cell = 0; cell < cells; ++cell) {
    observed_db_[cell] = observed[cell] + floor;
    // What rang before may have died away since, but cannot have grown.
    ringing_[cell] = std::min(kBackgroundMargin * background[cell], observed[cell]) + floor;
    shares_[cell] = 1 / observed_db_[cell];
  }
  for (Suspect& suspect : suspects) {
    // As loud as it could be without standing out of the observed patch.
    suspect.gain =
        0.3F * static_cast<float>(cells) / (Dot(suspect.power, shares_.data(), cells) + 1e-30F);
  }
  BestKernels().decibels(observed_db_.data(), cells, observed_db_.data());
  for (int rounds = 12; !suspects.empty(); rounds = 4) {
    float loss = Fit(suspects, rounds);
    if (Size(suspects) <= kMostVaried) {
      ChooseVariants(suspects);
      loss = Fit(suspects, 0);
    }
    for (int index = 0; index < Size(suspects); ++index) {
      trial_ = suspects;
      trial_.erase(trial_.begin() + index);
      const float harm = std::max(Fit(trial_, 3) - loss, 1e-4F);
      suspects[index].score = std::log(harm / (loss + kLeastLoss)) + suspects[index].prior;
    }
    const int weakest = Weakest(suspects);
    if (weakest < 0) {
      // A faint hit beside a clear one is likely; alone, it is a ripple in what was ringing.
      trial_.clear();
      if (Fit(trial_, 0) - loss < least_gain) suspects.clear();
      return;
    }
    suspects.erase(suspects.begin() + weakest);
  }
}

}  // namespace mimikopi
