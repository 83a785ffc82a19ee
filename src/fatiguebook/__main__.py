from fatiguebook.cli import main

main()
