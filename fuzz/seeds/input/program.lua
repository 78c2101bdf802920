#!/usr/bin/env lua
local Stack <const> = { size = 0, [1] = 'é\z
  \u{65E5}\x41'; "two" }

--[==[ a long
comment ]] ]==]
function Stack.items:push(item, ...)
  for i = #self, 1, -1 do self[i + 1] = self[i] end
  for key, value in pairs { ... } do
    if not key then goto next elseif value ~= 0x1p-2 then break else print [[long]] end
    ::next::
  end
  repeat item = -item ^ 2 // 3 .. "x" until item >= 1e3 or item & 1 << 2 == 0
  return (function() while true do end end)(), nil -- done
end
