MNI Tag Point File
Volumes = 2;
% a comment
Points =
 1 2 3 4 5 6 1 -1 -1 "a; b"
 7 8 9 10 11 12;
