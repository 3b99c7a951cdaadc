#include "plugin/daemon/osc.hpp"

#include <algorithm>

namespace mimikopi::plugin {
namespace {

constexpr size_t kLongestPacket = 1 << 16;

template <typename Word>
void PutWord(std::string& bytes, Word word) {
  static_assert(sizeof word == 4);
  uint32_t bits = 0;
  std::memcpy(&bits, &word, sizeof bits);
  for (int shift = 24; shift >= 0; shift -= 8) bytes += static_cast<char>(bits >> shift);
}

void PutText(std::string& bytes, const std::string& text) {
  bytes.append(text).append(4 - text.size() % 4, '\0');
}

// These read as much as there is, so a short packet gives zeros and empty text.
template <typename Word>
Word TakeWord(std::string_view& bytes) {
  uint32_t bits = 0;
  for (const char byte : bytes.substr(0, 4)) bits = bits << 8 | static_cast<uint8_t>(byte);
  bytes.remove_prefix(std::min<size_t>(4, bytes.size()));
  Word word{};
  std::memcpy(&word, &bits, sizeof word);
  return word;
}

std::string TakeText(std::string_view& bytes) {
  std::string text(bytes.substr(0, bytes.find('\0')));
  bytes.remove_prefix(std::min(text.size() / 4 * 4 + 4, bytes.size()));
  return text;
}

Message Parsed(std::string_view packet) {
  Message message{TakeText(packet), {}};
  for (const char tag : TakeText(packet)) {
    if (tag == 'i') message.atoms.emplace_back(TakeWord<int32_t>(packet));
    if (tag == 'f') message.atoms.emplace_back(TakeWord<float>(packet));
    if (tag == 's') message.atoms.emplace_back(TakeText(packet));
  }
  return message;
}

// The daemon's bundles hold no bundles.
void Unpack(std::string_view packet, std::vector<Message>& messages) {
  constexpr size_t kBundleHead = 16;
  if (packet.size() < kBundleHead || packet[0] != '#') {
    messages.push_back(Parsed(packet));
    return;
  }
  for (packet.remove_prefix(kBundleHead); !packet.empty();) {
    const size_t size = TakeWord<uint32_t>(packet);
    messages.push_back(Parsed(packet.substr(0, size)));
    packet.remove_prefix(std::min(size, packet.size()));
  }
}

}  // namespace

std::string Framed(const Message& message) {
  std::string tags = ",";
  std::string values;
  for (const Atom& atom : message.atoms) {
    tags += "ifsb"[atom.index()];
    if (const auto* whole = std::get_if<int32_t>(&atom)) PutWord(values, *whole);
    if (const auto* number = std::get_if<float>(&atom)) PutWord(values, *number);
    if (const auto* text = std::get_if<std::string>(&atom)) PutText(values, *text);
    if (const auto* samples = std::get_if<std::vector<float>>(&atom)) {
      PutWord(values, static_cast<uint32_t>(4 * samples->size()));
      for (const float sample : *samples) PutWord(values, sample);
    }
  }
  std::string head;
  PutText(head, message.address);
  PutText(head, tags);
  std::string bytes;
  PutWord(bytes, static_cast<uint32_t>(head.size() + values.size()));
  return bytes.append(head).append(values);
}

std::optional<std::vector<Message>> TakeMessages(std::string& bytes) {
  std::vector<Message> messages;
  std::string_view rest = bytes;
  while (rest.size() >= 4) {
    std::string_view after = rest;
    const size_t size = TakeWord<uint32_t>(after);
    if (size > kLongestPacket) return std::nullopt;
    if (size > after.size()) break;
    Unpack(after.substr(0, size), messages);
    rest = after.substr(size);
  }
  bytes.erase(0, bytes.size() - rest.size());
  return messages;
}

}  // namespace mimikopi::plugin
