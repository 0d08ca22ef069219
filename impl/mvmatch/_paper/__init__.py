"""The algorithm of H. N. Gabow, Set-merging for the matching algorithm of Micali and Vazirani.

The files are in the order of the paper (arXiv:1501.00212), and each name starts with its section.

    s0_state            All that the algorithm keeps
    s1a_levels          §1      Levels and props
    s1b_phases          §1      The loop of phases, and one phase
    s2a_assignment      §2      The Assignment Subphase: MIN and MAX
    s2b_set_merging     §2.2    The forest D: grow, union and find
    s2c_ddfs            §2.2    The double depth-first search
    s3a_anchor          §3.1    The anchor A and its stacks
    s3b_augmentation    §3.2.1  The Augmentation Subphase: computing A
    s3c_anchored_ddfs   §3.2.2  The anchored DDFS
    s3d_erasure         §3.2.3  Deleting an augmenting path
    supporting          What the paper cites or takes for granted

`@require` and `@ensure` name the claims that hold before and after a step, and `@keeps` names the
invariant of a data structure.

These very functions are also compiled and proved. So they know integers only, allocate nothing,
never recurse, and call each other by plain name.
"""
