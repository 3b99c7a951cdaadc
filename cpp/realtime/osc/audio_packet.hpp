// Reads the usual forms of /audio. Any other packet, and every fault, is left to Python's reader.
#pragma once

#include <cmath>
#include <cstdint>
#include <cstring>
#include <optional>
#include <string_view>

namespace mimikopi::realtime {

struct AudioPacket {
  char name_tag;
  std::string_view name;
  int64_t number;
  std::string_view samples;  // big-endian float32
};

// Of four bytes in the network's order.
template <typename Word>
Word WordAt(std::string_view bytes, size_t first = 0) {
  uint32_t bits = 0;
  for (size_t at = first; at < first + 4; ++at) bits = bits << 8 | static_cast<uint8_t>(bytes[at]);
  Word word{};
  std::memcpy(&word, &bits, sizeof word);
  return word;
}

namespace detail {

inline std::optional<std::string_view> Take(std::string_view& rest, size_t size, size_t padded) {
  if (padded > rest.size()) return std::nullopt;
  const std::string_view taken = rest.substr(0, size);
  rest.remove_prefix(padded);
  return taken;
}

inline std::optional<std::string_view> TakeText(std::string_view& rest) {
  const size_t size = rest.find('\0');
  return size == std::string_view::npos ? std::nullopt : Take(rest, size, size / 4 * 4 + 4);
}

inline std::optional<int64_t> TakeWholeNumber(std::string_view& rest, char tag) {
  const auto bytes = Take(rest, 4, 4);
  if (!bytes || (tag != 'i' && tag != 'f')) return std::nullopt;
  if (tag == 'i') return WordAt<int32_t>(*bytes);
  const auto number = WordAt<float>(*bytes);
  if (!(std::abs(number) < 2e9F) || number != std::floor(number)) return std::nullopt;
  return static_cast<int64_t>(number);
}

}  // namespace detail

inline std::optional<AudioPacket> ReadAudioPacket(std::string_view rest) {
  if (detail::TakeText(rest) != "/audio") return std::nullopt;
  const auto tags = detail::TakeText(rest);
  if (!tags || tags->size() < 4 || tags->front() != ',') return std::nullopt;
  const char name_tag = (*tags)[1];
  if (name_tag != 's' && name_tag != 'i' && name_tag != 'f') return std::nullopt;
  const auto name = name_tag == 's' ? detail::TakeText(rest) : detail::Take(rest, 4, 4);
  const auto number = detail::TakeWholeNumber(rest, (*tags)[2]);
  if (!name || !number) return std::nullopt;
  const std::string_view sample_tags = tags->substr(3);
  auto size = static_cast<int64_t>(4 * sample_tags.size());
  if (sample_tags == "b") {
    size = detail::TakeWholeNumber(rest, 'i').value_or(-1);
  } else if (sample_tags.find_first_not_of('f') != std::string_view::npos) {
    return std::nullopt;
  }
  if (size != static_cast<int64_t>(rest.size())) return std::nullopt;
  return AudioPacket{name_tag, *name, *number, rest};
}

}  // namespace mimikopi::realtime
