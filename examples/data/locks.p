% Every door has a key, and yet no key need open them all.
tff(door_type, type, door: $tType).
tff(key_type, type, key: $tType).
tff(front_type, type, 'front door': door).
tff(opens_type, type, opens: (key * door) > $o).

tff(each_has_a_key, axiom, ![D: door]: ?[K: key]: opens(K, D)).
tff(no_master_key, axiom, ~ ?[K: key]: ![D: door]: opens(K, D)).
tff(another_door, conjecture, ?[D: door]: D != 'front door').
