# DPF adds two properties for MOD devices, which lv2_validate does not know.
file(READ ${TTL} text)
string(REGEX REPLACE " *mod:(brand|label) [^\n]*\n" "" text "${text}")
file(WRITE ${TTL} "${text}")
