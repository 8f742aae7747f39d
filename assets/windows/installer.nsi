; Installs labelproof for one user, with no administrator's rights. scripts/windows defines VERSION and BUILT.

Target amd64-unicode
RequestExecutionLevel user
ManifestDPIAware true
Name "labelproof"
InstallDir "$LOCALAPPDATA\Programs\labelproof"

!define WINDOW "$INSTDIR\labelproof-window.exe"
!define CLASSES "Software\Classes"
!define DESIGN "labelproof.design"
!define APP_PATH "Software\Microsoft\Windows\CurrentVersion\App Paths\labelproof.exe"
!define ENTRY "Software\Microsoft\Windows\CurrentVersion\Uninstall\labelproof"
InstallDirRegKey HKCU "${ENTRY}" "InstallLocation"

!include "MUI2.nsh"
!define MUI_ICON "icon.ico"
!define MUI_UNICON "icon.ico"
!define MUI_FINISHPAGE_RUN "${WINDOW}"
!insertmacro MUI_PAGE_DIRECTORY
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE "English"
!insertmacro MUI_LANGUAGE "Russian"

LangString DesignKind ${LANG_ENGLISH} "Label design"
LangString DesignKind ${LANG_RUSSIAN} "Макет этикетки"
LangString StillRunning ${LANG_ENGLISH} "labelproof is running. Close it, then try again."
LangString StillRunning ${LANG_RUSSIAN} "labelproof запущен. Закройте его и повторите."

VIProductVersion "${VERSION}.0"
VIAddVersionKey /LANG=0 "ProductName" "labelproof"
VIAddVersionKey /LANG=0 "FileDescription" "labelproof setup"
VIAddVersionKey /LANG=0 "FileVersion" "${VERSION}"
VIAddVersionKey /LANG=0 "LegalCopyright" "The labelproof contributors. MIT licence."

; A running program's file cannot be opened for writing.
!macro WaitUntilClosed program
    ${DoWhile} ${FileExists} "${program}"
        ClearErrors
        FileOpen $0 "${program}" a
        ${IfNot} ${Errors}
            FileClose $0
            ${Break}
        ${EndIf}
        ${IfNot} ${Cmd} `MessageBox MB_RETRYCANCEL|MB_ICONEXCLAMATION "$(StillRunning)" /SD IDCANCEL IDRETRY`
            Abort
        ${EndIf}
    ${Loop}
!macroend

; SHCNE_ASSOCCHANGED
!macro TellExplorer
    System::Call "shell32::SHChangeNotify(i 0x8000000, i 0, p 0, p 0)"
!macroend

Section
    !insertmacro WaitUntilClosed "${WINDOW}"
    !insertmacro WaitUntilClosed "$INSTDIR\labelproof.exe"
    SetOutPath "$INSTDIR"
    File /r "${BUILT}/labelproof/*"
    WriteUninstaller "$INSTDIR\uninstall.exe"
    ; The folder in which the shortcut starts the program, and so where it first offers to save.
    SetOutPath "$DOCUMENTS"
    CreateShortcut "$SMPROGRAMS\labelproof.lnk" "${WINDOW}"

    WriteRegStr HKCU "${CLASSES}\.label" "" "${DESIGN}"
    WriteRegStr HKCU "${CLASSES}\.label\OpenWithProgids" "${DESIGN}" ""
    WriteRegStr HKCU "${CLASSES}\${DESIGN}" "" "$(DesignKind)"
    WriteRegStr HKCU "${CLASSES}\${DESIGN}\DefaultIcon" "" "${WINDOW},0"
    WriteRegStr HKCU "${CLASSES}\${DESIGN}\shell\open\command" "" '"${WINDOW}" "%1"'
    WriteRegStr HKCU "${APP_PATH}" "" "${WINDOW}"
    !insertmacro TellExplorer

    WriteRegStr HKCU "${ENTRY}" "DisplayName" "labelproof"
    WriteRegStr HKCU "${ENTRY}" "DisplayVersion" "${VERSION}"
    WriteRegStr HKCU "${ENTRY}" "DisplayIcon" "${WINDOW},0"
    WriteRegStr HKCU "${ENTRY}" "Publisher" "The labelproof contributors"
    WriteRegStr HKCU "${ENTRY}" "InstallLocation" "$INSTDIR"
    WriteRegStr HKCU "${ENTRY}" "UninstallString" '"$INSTDIR\uninstall.exe"'
    WriteRegStr HKCU "${ENTRY}" "QuietUninstallString" '"$INSTDIR\uninstall.exe" /S'
    WriteRegDWORD HKCU "${ENTRY}" "NoModify" 1
    WriteRegDWORD HKCU "${ENTRY}" "NoRepair" 1
SectionEnd

; The user's history, counters and profiles stay: without them serial numbers would be printed again.
Section Uninstall
    !insertmacro WaitUntilClosed "${WINDOW}"
    !insertmacro WaitUntilClosed "$INSTDIR\labelproof.exe"
    !include "${BUILT}/installed.nsh"
    Delete "$INSTDIR\uninstall.exe"
    RMDir "$INSTDIR"
    Delete "$SMPROGRAMS\labelproof.lnk"

    ; Other makers' programs use .label too, and one of them may have taken it since.
    ReadRegStr $0 HKCU "${CLASSES}\.label" ""
    ${If} $0 == "${DESIGN}"
        DeleteRegValue HKCU "${CLASSES}\.label" ""
    ${EndIf}
    DeleteRegValue HKCU "${CLASSES}\.label\OpenWithProgids" "${DESIGN}"
    DeleteRegKey /ifempty HKCU "${CLASSES}\.label\OpenWithProgids"
    DeleteRegKey /ifempty HKCU "${CLASSES}\.label"
    DeleteRegKey HKCU "${CLASSES}\${DESIGN}"
    DeleteRegKey HKCU "${APP_PATH}"
    DeleteRegKey HKCU "${ENTRY}"
    !insertmacro TellExplorer
SectionEnd
