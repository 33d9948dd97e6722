// What scripts/loops.js expands `for … of` into. V8 neither hoists a list's length nor unrolls a loop,
// and a kernel of a dozen instructions would spend as many again on counting.
//
//   for (const item of list)                    walks a pointer over the items that the list has at the start
//   for (const index of unrolled(count))        repeats the body for 0, 1, … count − 1, each a constant
//   for (const index of unrolled(count, most))  does so for a count that is known only at run time

/** A list's items are i32 or pointers. */
@global export const SLOT_BYTES: usize = 4;


@global @inline export function firstSlot<List>(list: List): usize {
  return isArray<List>() ? list.dataStart : changetype<usize>(list);
}


@global @inline export function itemIn<List>(_list: List, slot: usize): valueof<List> {
  return load<valueof<List>>(slot);
}
