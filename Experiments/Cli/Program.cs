using TreeLab.Cli;
using TreeLab.Studies;

return Lab.Standard.RunCommandLine(args);
