# Finishes the description that DPF wrote to TTL.
file(READ ${TTL} text)
# Two properties for MOD devices, which lv2_validate does not know.
string(REGEX REPLACE " *mod:(brand|label) [^\n]*\n" "" text "${text}")

# The freewheel port comes last, so that those which projects have stored keep their numbers.
string(REGEX MATCHALL "lv2:index" ports "${text}")
list(LENGTH ports index)
file(WRITE ${TTL} "${text}
<urn:mimikopi:plugin> lv2:port [
        a lv2:InputPort, lv2:ControlPort ;
        lv2:index ${index} ;
        lv2:name \"Freewheel\" ;
        lv2:symbol \"freewheel\" ;
        lv2:default 0 ;
        lv2:minimum 0 ;
        lv2:maximum 1 ;
        lv2:designation lv2:freeWheeling ;
        lv2:portProperty lv2:toggled, lv2:connectionOptional,
            <http://lv2plug.in/ns/ext/port-props#notOnGUI> ;
    ] .
")
